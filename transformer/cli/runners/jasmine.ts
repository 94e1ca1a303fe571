import path from 'node:path';
import { readList, tryAddToList } from '../edit/settings.js';
import { findOptions, hasFlag, readOption } from '../project/shell.js';
import { isLocalFile } from '../project/workspace.js';
import { listPositionals, type Runner } from './runner.js';

const ENTRY = 'unprivate/jasmine';

export const jasmine: Runner = {
  name: 'jasmine',
  title: 'Jasmine',
  package: 'jasmine',
  configFiles: ['mjs', 'json', 'js'].map((extension) => `spec/support/jasmine.${extension}`),
  programs: ['jasmine'],
  command: 'jasmine',
  usesRegister: true,
  configOptions: ['--config', '--require', '--helper'],

  instructions: `Start Jasmine with: --require=${ENTRY}`,

  expand: (run) => (hasFlag(run.args.slice(0, 1), 'init', 'examples', 'enumerate') ? [] : [run]),

  findConfig({ pkg, prefix, args, cwd }) {
    const given = readOption([...prefix, ...args], '--config', 'JASMINE_CONFIG_PATH');
    return given === undefined ? pkg.findFile(jasmine.configFiles, cwd) : path.resolve(cwd, given);
  },

  configure(run, editor) {
    const { changes } = run.pkg;
    const file = jasmine.findConfig(run);
    if (findOptions(run.args, '--require').some(({ value }) => value === ENTRY)) return;
    const setupFile = file && readList(changes, { file }, 'requires').find((name) => isLocalFile(name, run.cwd));
    if (file && tryAddToList(changes, { file }, 'requires', ENTRY, setupFile)) return;
    editor.addArguments(run, `--require=${ENTRY}`);
  },

  listLoaded(run) {
    const file = jasmine.findConfig(run);
    return file ? readList(run.pkg.changes, { file }, 'requires') : [];
  },

  listPatterns(run) {
    const given = listPositionals(run);
    const file = jasmine.findConfig(run);
    if (given.length > 0 || !file) return given;
    const [folder = '.'] = readList(run.pkg.changes, { file }, 'spec_dir');
    return readList(run.pkg.changes, { file }, 'spec_files').map((glob) => path.posix.join(folder, glob));
  },

  probeArguments: (files) => files,
};
