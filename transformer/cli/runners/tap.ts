import { addToList, readList, type Settings } from '../edit/settings.js';
import { findOptions, hasFlag } from '../project/shell.js';
import { listPositionals, type Runner, type TestRun } from './runner.js';

const ARGUMENT = '--import=unprivate/tap';
const OTHER_COMMANDS = ['build', 'config', 'debug', 'list', 'plugin', 'repl', 'replay', 'report', 'version'];

export const tap: Runner = {
  name: 'tap',
  title: 'tap',
  package: 'tap',
  testModule: 'tap',
  configFiles: ['.taprc'],
  programs: ['tap'],
  command: 'tap',
  usesRegister: true,
  configOptions: ['--node-arg', '--tsconfig', '--test-env'],
  configFlags: /^--(no-)?(ts|jsx|typecheck|type-strip-only)$/,
  artifacts: ['.tap', '.nyc_output'],
  instructions: `In .taprc:\nnode-arg:\n  - ${ARGUMENT}`,

  expand: (run) => (hasFlag(run.args.slice(0, 1), ...OTHER_COMMANDS) ? [] : [run]),
  findConfig: ({ pkg }) => pkg.findFile(tap.configFiles),

  configure(run, editor) {
    const { changes } = run.pkg;
    const settings = settingsOf(run);
    const given = findOptions(run.args, '--node-arg').map(({ value }) => value);
    if (given.includes(ARGUMENT)) return;
    if (given.length > 0) return editor.addArguments(run, `--node-arg=${ARGUMENT}`, run.args.find(isNodeArgument));
    // A list of our own would replace that of the configuration which this one extends.
    if (readList(changes, settings, 'extends').length > 0 && readList(changes, settings, 'node-arg').length === 0) {
      editor.note('If the configuration that tap extends sets "node-arg", repeat its entries beside ours.');
    }
    addToList(changes, settings, 'node-arg', ARGUMENT);
  },

  listPatterns(run) {
    const given = listPositionals(run).filter((word) => word !== 'run');
    const { changes } = run.pkg;
    return given.length > 0 ? given : ['files', 'include'].flatMap((key) => readList(changes, settingsOf(run), key));
  },

  probeArguments: (files, { pkg }) => [
    '--reporter=tap',
    ...(Number.parseInt(pkg.versionOf('tap') ?? '') < 18
      ? ['--no-coverage', '--no-check-coverage']
      : ['--disable-coverage', '--allow-empty-coverage']),
    ...files,
  ],
};

function isNodeArgument({ text }: { text: string }): boolean {
  return text.startsWith('--node-arg');
}

function settingsOf(run: TestRun): Settings {
  const file = tap.findConfig(run);
  return file ? { file } : { file: run.pkg.path('package.json'), key: 'tap' };
}
