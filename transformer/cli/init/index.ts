import path from 'node:path';
import { CliError, EXIT, indent, type Flags } from '../command.js';
import { CannotEdit } from '../edit/config-file.js';
import { listPlugins, readTsconfig, TEST_TSCONFIG, TRANSFORMER } from '../tsconfig.js';
import { chooseRunners } from './choose-runners.js';
import type { Runner } from './runner.js';
import { Setup } from './setup.js';
import { FIRST_TEST } from './test-files.js';
import { createTestTsconfig, extendTestTsconfig, findBase } from './test-tsconfig.js';

/** Sets up the package in the current folder. */
export function init(flags: Flags): number {
  try {
    const setup = new Setup();
    const runners = chooseRunners(setup, flags.runner as string | undefined);
    for (const runner of runners) configureRunner(setup, runner);
    configureTypeScript(setup, runners);
    if (!flags['dry-run']) setup.changes.save();
    report(setup, runners, Boolean(flags['dry-run']));
    return setup.todos.size > 0 ? EXIT.attention : EXIT.ok;
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    throw new CliError(`Cannot use package.json or ${TEST_TSCONFIG}: ${error.message}.`, 'Nothing was changed.');
  }
}

function configureRunner(setup: Setup, runner: Runner): void {
  const { scripts } = setup;
  if (!scripts.hasTest) {
    scripts.set('test', runner.command(setup), 'adds the "test" script');
    if (setup.testFiles.length === 0) setup.notes.add(`There are no TypeScript tests yet. Start with ${FIRST_TEST}.`);
  }
  runner.configure(setup);
  if (runner.find(setup).length === 0) {
    setup.notes.add(
      `The "test" script does not name ${runner.title}, and is left as it is. To run it: npx ${runner.command(setup)}`,
    );
  }
  for (const name of [runner.package, 'unprivate']) {
    if (name && !setup.versionOf(name) && !setup.dependsOn(name))
      setup.todos.add(`Install ${name}: npm install --save-dev ${name}`);
  }
}

function configureTypeScript(setup: Setup, runners: Runner[]): void {
  const { ts, changes, scripts } = setup;
  const base = findBase(setup);
  const hasOwnConfig = scripts.find(/^unprivate$/).some(({ words }) => words.some(({ text }) => text === '-p'));
  const types = [...new Set(runners.flatMap((runner) => runner.types))];
  if (ts.sys.fileExists(TEST_TSCONFIG)) extendTestTsconfig(setup, TEST_TSCONFIG, types);
  else if (!changes.exists(TEST_TSCONFIG) && !hasOwnConfig) createTestTsconfig(setup, base, types);
  if (!base) return;
  const production = readTsconfig(ts, path.resolve(base)).options;
  if (listPlugins(production).some(({ transform }) => transform === TRANSFORMER)) {
    setup.notes.add(`${base} turns the transformer on too. If production is built with it, take the plugin out there.`);
  }
  const tests = ts.sys.fileExists(TEST_TSCONFIG) && readTsconfig(ts, path.resolve(TEST_TSCONFIG)).options;
  const isMoved =
    tests &&
    changes
      .open(TEST_TSCONFIG)
      .strings(['compilerOptions', 'outDir'])
      .some((outDir) => path.resolve(outDir) !== path.resolve(production.outDir ?? '.'));
  if (tests && !tests.noEmit && tests.outDir === production.outDir && !isMoved) {
    setup.notes.add(
      `${TEST_TSCONFIG} writes where production does. Give it an "outDir" of its own before you compile with it.`,
    );
  }
}

function report(setup: Setup, runners: Runner[], isDryRun: boolean): void {
  const { changes, notes, todos } = setup;
  const version = setup.versionOf('typescript');
  const found = [
    ...runners.map(({ title }) => title),
    setup.isEsm ? 'ES modules' : 'CommonJS',
    version ? `TypeScript ${version}` : `no TypeScript (the ${setup.ts.version} in this package will do)`,
  ];
  const lines = changes.describe(isDryRun ? { create: 'Would create', change: 'Would change' } : undefined);
  const unchanged = todos.size > 0 ? 'Nothing was changed.' : 'Already set up: nothing was changed.';
  const sections = [
    `Found ${found.join(', ')}.`,
    lines.join('\n') || unchanged,
    isDryRun && changes.diff().trimEnd(),
    [...notes].map((note) => `Note: ${note}`).join('\n'),
    todos.size > 0 && `Left for you:\n${[...todos].map((todo) => `- ${indent(todo).trimStart()}`).join('\n')}`,
    !isDryRun && todos.size === 0 && 'Run "npm test". For typed #members, run "npx unprivate types".',
  ];
  console.log(sections.filter(Boolean).join('\n\n'));
}
