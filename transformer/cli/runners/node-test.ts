import path from 'node:path';
import { hasFlag } from '../project/shell.js';
import { listPositionals, type Runner } from './runner.js';
import { usesTypeStripping } from './sample-test.js';

const ENTRY = 'unprivate/node-test';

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
  instructions: `Start Node with: --import ${ENTRY}`,

  /** A file that imports `node:test` also runs its tests without `--test`. */
  expand(run) {
    const [file] = listPositionals(run);
    const isTestFile =
      file !== undefined &&
      /\.[cm]?[jt]sx?$/.test(file) &&
      run.pkg.files.readImports(path.resolve(run.cwd, file)).includes('node:test');
    return hasFlag(run.args, '--test') || isTestFile ? [run] : [];
  },

  findConfig: () => undefined,

  configure(run, editor) {
    const command = [...run.prefix, ...run.args].map(({ text }) => text).join(' ');
    if (command.includes(ENTRY) || editor.loadsHookFile(run, command)) return;
    // Without this flag, Node's coverage takes the lines of the transformed code for those of the source.
    if (hasFlag(run.args, '--experimental-test-coverage') && !command.includes('--enable-source-maps')) {
      editor.addArguments(run, '--enable-source-maps');
    }
    if (usesTypeStripping(run)) editor.addArguments(run, '--experimental-strip-types');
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
