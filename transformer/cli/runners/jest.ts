import path from 'node:path';
import { CannotEdit } from '../edit/config-file.js';
import { importsModule, wrapExport } from '../edit/edit-module.js';
import { findAll } from '../edit/find-config.js';
import { PROBE_NAME } from '../project/files.js';
import type { Package } from '../project/package.js';
import { readOption } from '../project/shell.js';
import { holdsOwnFile } from '../project/workspace.js';
import { configureJson, JEST_ENTRY } from './jest-json.js';
import type { Editor, Runner, TestRun } from './runner.js';
import { listCandidates } from './sample-test.js';

/** The part of a project in the output of `jest --showConfig` that says which files are tests. */
interface JestProject {
  roots: string[];
  testMatch: string[];
  testRegex: string[];
  testPathIgnorePatterns: string[];
  modulePathIgnorePatterns: string[];
  runner: string;
}

export const jest: Runner = {
  name: 'jest',
  title: 'Jest',
  package: 'jest',
  testModule: '@jest/globals',
  configFiles: ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((extension) => `jest.config.${extension}`),
  programs: ['jest'],
  command: 'jest',
  usesRegister: false,
  configOptions: [
    ...'--config -c --rootDir --roots --env --testEnvironment --preset --transform'.split(' '),
    ...'--projects --selectProjects --setupFiles --setupFilesAfterEnv --testMatch --testRegex'.split(' '),
  ],
  instructions: `In jest.config.js:\nconst { withUnprivate } = require('${JEST_ENTRY}');\nmodule.exports = withUnprivate(config);`,

  findConfig({ pkg, args, cwd }) {
    const given = readOption(args, '--config', '-c');
    return given?.startsWith('{') ? undefined : findConfigAt(pkg, path.resolve(cwd, given ?? '.'));
  },

  configure(run, editor) {
    const file = jest.findConfig(run);
    if (!file) throw new CannotEdit('its configuration is given on the command line');
    const option = ['--preset', '--transform', '--setupFilesAfterEnv'].find((name) => readOption(run.args, name));
    if (option) throw new CannotEdit(`${option} on the command line overrides the configuration`);
    configureFile(run, editor, file, new Set());
  },

  /** A transformer or a preset can be named at any depth, so these are all the strings of the configuration. */
  listLoaded(run) {
    const { ts, changes } = run.pkg;
    const file = jest.findConfig(run);
    if (!file) return [];
    const config = changes.open(file);
    const settings = path.basename(file) === 'package.json' ? config.find(['jest']) : config.source;
    return settings ? findAll(ts, settings, ts.isStringLiteralLike).map(({ text }) => text) : [];
  },

  async listSamples({ pkg }, ask) {
    const json = /^\{\r?\n[^]*^\}/m.exec(await ask('--showConfig'))?.[0] ?? '{}';
    const { configs = [] } = JSON.parse(json) as { configs?: JestProject[] };
    const candidates = listCandidates(pkg);
    // Projects with another runner, such as jest-runner-eslint, run no tests.
    const projects = configs.filter(({ runner }) => !/jest-runner-(eslint|prettier|tsc|tsd|stylelint)/.test(runner));
    return projects.flatMap((project) => candidates.find(createTestFilter(project)) ?? []);
  },

  probeArguments: () => [
    '--coverage=false',
    '--watchman=false',
    '--runInBand',
    '--forceExit',
    '--reporters=default',
    '--',
    PROBE_NAME,
  ],
};

/** Jest takes a file as it is. For a folder it goes up to the first one that has a configuration or a package.json. */
function findConfigAt(pkg: Package, place: string): string | undefined {
  if (/\.(json|[cm]?[jt]s)$/.test(place)) return place;
  const file = pkg.findFile([...jest.configFiles, 'package.json'], place);
  if (!file) return path.dirname(place) === place ? undefined : findConfigAt(pkg, path.dirname(place));
  const [named] = file.endsWith('package.json') ? pkg.changes.open(file).strings(['jest']) : [];
  return named ? path.resolve(place, named) : file;
}

function configureFile(run: TestRun, editor: Editor, file: string, seen: Set<string>): void {
  const { pkg } = run;
  if (seen.has(file)) return;
  seen.add(file);
  if (!pkg.changes.exists(file)) throw new CannotEdit(`${file} does not exist`);
  if (file.endsWith('.json')) {
    for (const project of configureJson(run, editor, file)) {
      const found = findConfigAt(pkg, project);
      if (found) configureFile(run, editor, found, seen);
    }
    return;
  }
  pkg.changes.edit(file, 'wraps the configuration in withUnprivate()', (config) => {
    if (importsModule(config, JEST_ENTRY) || editor.loadsHookFile(run, config.text)) return;
    wrapExport(config, 'withUnprivate', JEST_ENTRY);
  });
}

function createTestFilter(project: JestProject): (file: string) => boolean {
  const picomatch = require('picomatch') as typeof import('picomatch');
  const { roots, testMatch, testRegex } = project;
  const ignored = [...project.testPathIgnorePatterns, ...project.modulePathIgnorePatterns];
  const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
  const ignore = testMatch.filter(isNegated).map((glob) => glob.slice(1));
  const matches = picomatch(
    testMatch.filter((glob) => !isNegated(glob)),
    { dot: true, ignore },
  );
  return (file) =>
    roots.some((root) => holdsOwnFile(root, file)) &&
    !ignored.some((pattern) => new RegExp(pattern).test(file)) &&
    (testRegex.some((pattern) => new RegExp(pattern).test(file)) || matches(file.replaceAll(path.sep, '/')));
}
