import path from 'node:path';
import { needsCompiler } from '../../integrations/shared/paths.js';
import { CannotEdit } from '../edit/config-file.js';
import { readImports } from '../project/files.js';
import { hasFlag, readOption } from '../project/shell.js';
import { listPositionals, type Editor, type Runner, type TestRun } from './runner.js';
import { findSampleTest, usesTypeStripping } from './sample-test.js';

const ENTRY = 'unprivate/node-test';
const EXEC = 'unprivate exec';

export const nodeTest: Runner = {
  name: 'node',
  title: 'node:test',
  testModule: 'node:test',
  configFiles: [],
  programs: ['node', 'tsx'],
  command: 'node --test',
  usesRegister: true,
  configOptions: [
    ...'--import --require -r --loader --experimental-loader --conditions -C --tsconfig'.split(' '),
    ...'--env-file --env-file-if-exists --test-isolation --test-global-setup'.split(' '),
  ],
  configFlags: /^--(test|test-force-exit|expose-gc|preserve-symlinks|no-.*|experimental-(?!test-coverage).*)$/,
  instructions: `Start Node with: --import ${ENTRY}\nIf another program starts Node, put "${EXEC}" before that program.`,

  /** A file that imports `node:test` also runs its tests without `--test`. */
  expand(run) {
    const [file] = listPositionals(run);
    const isTestFile =
      file !== undefined &&
      /\.[cm]?[jt]sx?$/.test(file) &&
      readImports(run.pkg.ts, path.resolve(run.cwd, file)).includes('node:test');
    return hasFlag(run.args, '--test') || isTestFile ? [run] : [];
  },

  findConfig: () => undefined,

  configure(run, editor) {
    const command = [...run.prefix, ...run.args].map(({ text }) => text).join(' ');
    if (command.includes(ENTRY) || editor.loadsHookFile(run, command)) return;
    if (run.wrapper) return startThroughExec(run, editor);
    const stripsTypes = usesTypeStripping(run);
    const measuresCoverage = hasFlag(run.args, '--experimental-test-coverage');
    if (measuresCoverage && !command.includes('--enable-source-maps') && needsSourceMaps(run, stripsTypes)) {
      editor.addArguments(run, '--enable-source-maps');
    }
    if (stripsTypes) editor.addArguments(run, '--experimental-strip-types');
    editor.addArguments(run, `--import ${ENTRY}`);
  },

  listPatterns(run) {
    const patterns = listPositionals(run);
    const isJavaScriptOnly = !Reflect.get(process.features, 'typescript') && run.program.text === 'node';
    const byDefault = ['**/test/**/*', '**/test', '**/test-*', '**/*[._-]test'];
    return patterns.length > 0
      ? patterns
      : byDefault.map((glob) => `${glob}.?(c|m)${isJavaScriptOnly ? 'j' : '[jt]'}s`);
  },

  probeArguments: (files) => files,
};

/** No configuration reaches the processes that a wrapper starts, so the environment has to. */
function startThroughExec({ pkg, prefix, wrapper }: TestRun, editor: Editor): void {
  if (hasFlag(prefix, 'exec')) return;
  if (!wrapper?.invocation) throw new CannotEdit('a program that the script starts, starts Node');
  editor.addPrefix(pkg, wrapper.invocation, EXEC);
}

/** Node's coverage is right without source maps only for files that it runs as they are, in a process for each test. */
function needsSourceMaps(run: TestRun, stripsTypes: boolean): boolean {
  const { source, compilation } = findSampleTest(run);
  const isolation = readOption(run.args, '--test-isolation', '--experimental-test-isolation');
  const isInProcess = !hasFlag(run.args, '--test') || isolation === 'none';
  return isInProcess || (needsCompiler(source) && !compilation && !stripsTypes);
}
