import path from 'node:path';
import { tryEdit } from '../edit/config-file.js';
import { addToList, readList, type Settings } from '../edit/settings.js';
import { readOption } from '../project/shell.js';
import { isLocalFile } from '../project/workspace.js';
import { listPositionals, type Runner, type TestRun } from './runner.js';

const ENTRY = 'unprivate/ava';

export const ava: Runner = {
  name: 'ava',
  title: 'AVA',
  package: 'ava',
  testModule: 'ava',
  configFiles: ['ava.config.js', 'ava.config.cjs', 'ava.config.mjs'],
  programs: ['ava'],
  command: 'ava',
  usesRegister: true,
  configOptions: ['--config', '--node-arguments'],
  configFlags: /^--no-worker-threads$/,
  artifacts: ['node_modules/.cache/ava'],
  instructions: `In the AVA configuration:\nrequire: ['${ENTRY}'],`,

  findConfig({ pkg, args, cwd }) {
    const given = readOption(args, '--config');
    if (given !== undefined) return path.resolve(cwd, given);
    // AVA goes up to the root of the repository, and stops at the first configuration.
    for (let dir = pkg.dir; !pkg.manifest.find(['ava']); dir = path.dirname(dir)) {
      const file = pkg.findFile(ava.configFiles, dir);
      if (file) return file;
      if (pkg.findFile(['.git'], dir) || dir === path.dirname(dir)) break;
    }
    return undefined;
  },

  configure(run) {
    const { changes, dir } = run.pkg;
    const setupFile = readList(changes, settingsOf(run), 'require').find((name) => isLocalFile(name, dir));
    addToList(changes, settingsOf(run), 'require', ENTRY, setupFile);
  },

  listLoaded: (run) => ['require', 'nodeArguments'].flatMap((name) => readList(run.pkg.changes, settingsOf(run), name)),

  listPatterns(run) {
    const given = [...listCompiledFolders(run), ...listPositionals(run)];
    return given.length > 0 ? given : readList(run.pkg.changes, settingsOf(run), 'files');
  },

  probeArguments: (files) => files,
};

function settingsOf(run: TestRun): Settings {
  const file = ava.findConfig(run);
  return file ? { file } : { file: run.pkg.path('package.json'), key: 'ava' };
}

/** With @ava/typescript, AVA loads the tests from the folders that "rewritePaths" names. */
function listCompiledFolders(run: TestRun): string[] {
  const { file, key } = settingsOf(run);
  const paths = [...(key ? [key] : []), 'typescript', 'rewritePaths'];
  const config = run.pkg.changes.open(file);
  return tryEdit(() => config.keys(paths).flatMap((name) => config.strings([...paths, name]))) ?? [];
}
