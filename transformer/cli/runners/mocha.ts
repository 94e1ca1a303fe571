import path from 'node:path';
import { CannotEdit } from '../edit/config-file.js';
import { readList, tryAddToList, type Settings } from '../edit/settings.js';
import { relativePath } from '../paths.js';
import { PROBE_NAME } from '../project/files.js';
import { findInstalled, tryResolve } from '../project/package.js';
import { findOptions, hasFlag, readOption } from '../project/shell.js';
import { findInherited, holdsOwnFile, isLocalFile } from '../project/workspace.js';
import { listPositionals, REGISTER, type Editor, type Runner, type TestRun } from './runner.js';
import { findSampleTest, usesTypeStripping } from './sample-test.js';

const HOOKS = 'unprivate/mocha';

export const mocha: Runner = {
  name: 'mocha',
  title: 'Mocha',
  package: 'mocha',
  configFiles: ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map((extension) => `.mocharc.${extension}`),
  programs: ['mocha', '_mocha', 'ts-mocha'],
  command: 'mocha',
  usesRegister: true,
  configOptions: '--config --package --require -r --import --loader --node-option -n --ui -u -p --project'.split(' '),
  configFlags: /^--(no-config|no-package|paths|delay|(no-)?experimental-.*)$/,
  instructions: `Start Mocha with: --require ${REGISTER} --require ${HOOKS}`,

  findConfig({ pkg, args, cwd }) {
    if (hasFlag(args, '--no-config')) return undefined;
    const given = readOption(args, '--config');
    return given === undefined ? findInherited(pkg, mocha.configFiles, cwd) : path.resolve(cwd, given);
  },

  configure(run, editor) {
    const { pkg, args, cwd } = run;
    const installed = findInstalled('mocha', cwd);
    if (installed && findInstalled('unprivate', cwd) && !findInstalled('unprivate', installed)) {
      throw new CannotEdit(`Mocha looks for modules from ${relativePath(installed)}: install unprivate beside it`);
    }
    const { source, compilation } = findSampleTest(run);
    const flags = findOptions(args, '--require', '-r', '--import');
    const loaded = [...flags.map(({ value }) => value), ...readSetting(run, 'require'), ...readSetting(run, 'import')];
    const nodeOptions = [...readSetting(run, 'node-option'), ...readSetting(run, 'loader')];
    const stripsTypes = usesTypeStripping(run, [...loaded, ...nodeOptions]);
    const wanted = compilation?.isTransformed ? [HOOKS] : [REGISTER, HOOKS];
    const missing = wanted.filter((module) => !loaded.includes(module));
    if (missing.length > 0) requireModules(run, editor, [...readOverridden(run), ...missing]);

    if (stripsTypes) addSetting(run, 'node-option', 'experimental-strip-types');
    // By default `mocha --watch` sees only JavaScript. Setting "extension" would change which tests run.
    const isWatched = hasFlag(args, '--watch-files', '--extension') || readSetting(run, 'watch-files').length > 0;
    if (compilation || !/\.[cm]?tsx?$/.test(source) || isWatched) return;
    if (readSetting(run, 'extension').some((extensions) => extensions.includes('ts'))) return;
    for (const extension of new Set([source, ...pkg.files.all].map((file) => path.extname(file)))) {
      addSetting(run, 'watch-files', `**/*${extension}`);
    }
  },

  listLoaded: (run) => ['require', 'import', 'loader', 'node-option'].flatMap((name) => readSetting(run, name)),

  listPatterns(run) {
    const patterns = [...listPositionals(run), ...readSetting(run, 'spec')];
    return patterns.length > 0 ? patterns : ['test'];
  },

  // Mocha adds the files of its configuration to those that it is given, so all others are ignored.
  probeArguments: (files) => [
    ...files,
    '--ignore',
    `!**/*${PROBE_NAME}*`,
    ...`--grep ${PROBE_NAME} --no-invert --no-watch --exit --reporter dot`.split(' '),
  ],
};

/** The places that Mocha reads after the command line. It joins their lists in this order. */
function listSettings(run: TestRun): Settings[] {
  const file = mocha.findConfig(run);
  const manifest = path.resolve(run.cwd, readOption(run.args, '--package') ?? run.pkg.path('package.json'));
  return [
    ...(file ? [{ file }] : []),
    ...(hasFlag(run.args, '--no-package') ? [] : [{ file: manifest, key: 'mocha' }]),
  ];
}

function readSetting(run: TestRun, name: string): string[] {
  const camelCase = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return listSettings(run).flatMap((settings) =>
    [...new Set([name, camelCase])].flatMap((key) => readList(run.pkg.changes, settings, key)),
  );
}

/** Adds to a list whose order does not matter, in the first place that is the package's own and can be edited. */
function addSetting(run: TestRun, name: string, value: string): void {
  const { changes, dir } = run.pkg;
  listSettings(run).some(
    (settings) => holdsOwnFile(dir, settings.file) && tryAddToList(changes, settings, name, value),
  );
}

/** Before Mocha 12, any "require" replaces that of the file named by "extends". So those entries have to be repeated. */
function readOverridden(run: TestRun): string[] {
  const { pkg, args, cwd } = run;
  const hasOwn = findOptions(args, '--require', '-r').length > 0 || readSetting(run, 'require').length > 0;
  if (hasOwn || Number.parseInt(pkg.versionOf('mocha') ?? '') >= 12) return [];
  const seen = new Set<string>();
  for (let [base] = readSetting(run, 'extends'), dir = cwd; base;) {
    const file = tryResolve(base, dir) ?? path.resolve(dir, base);
    if (seen.has(file)) break;
    seen.add(file);
    const required = readList(pkg.changes, { file }, 'require');
    if (required.length > 0) return required;
    if (/\.[cm]?js$/.test(file) && pkg.changes.open(file).find(['require']))
      throw new CannotEdit(`${base} is computed`);
    [base] = readList(pkg.changes, { file }, 'extends');
    dir = path.dirname(file);
  }
  return [];
}

/**
 * The modules have to load before the project's own setup files, which may import the source. A configuration is the
 * best place, since editors read it too. If it is shared with other packages or computed, the command takes them.
 */
function requireModules(run: TestRun, editor: Editor, modules: string[]): void {
  const { pkg, args, cwd } = run;
  const isSetupFile = (name: string): boolean => isLocalFile(name, cwd);
  const setupFlag = findOptions(args, '--require', '-r').find(({ value }) => isSetupFile(value));
  const setupFileOf = (settings: Settings): string | undefined =>
    readList(pkg.changes, settings, 'require').find(isSetupFile);
  const ordered = [...modules.filter((name) => !isSetupFile(name)), ...modules.filter(isSetupFile)];
  const target = listSettings(run).find((settings) => holdsOwnFile(pkg.dir, settings.file) || setupFileOf(settings));
  if (!setupFlag && target && holdsOwnFile(pkg.dir, target.file)) {
    const before = setupFileOf(target);
    if (ordered.every((module) => tryAddToList(pkg.changes, target, 'require', module, before))) return;
  }
  for (const module of ordered) editor.addArguments(run, `--require ${module}`, setupFlag?.words[0]);
}
