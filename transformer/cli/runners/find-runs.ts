import path from 'node:path';
import { CliError } from '../command.js';
import { relativePath } from '../paths.js';
import type { Package } from '../project/package.js';
import { findInvocations, type Invocation } from '../project/scripts.js';
import { readOption } from '../project/shell.js';
import type { RunnerProcess } from '../wrappers/report-runner.js';
import { toInvocation } from '../wrappers/wrapped-run.js';
import { angular } from './angular.js';
import { ava } from './ava.js';
import { bun } from './bun.js';
import { deno } from './deno.js';
import { jasmine } from './jasmine.js';
import { jest } from './jest.js';
import { mocha } from './mocha.js';
import { nodeTest } from './node-test.js';
import { listConfigWords, type Runner, type Search, type TestRun } from './runner.js';
import { findSampleTest } from './sample-test.js';
import { tap } from './tap.js';
import { vitest } from './vitest.js';

const RUNNERS = [mocha, nodeTest, vitest, jest, ava, tap, jasmine, angular, bun, deno];

export const RUNNER_PACKAGES = RUNNERS.flatMap((runner) => runner.package ?? []);

export const RUNNER_CHOICES = `Choose with --runner: ${RUNNERS.map(({ name }) => name).join(', ')}.`;

export function findRunner(name: string | boolean | undefined): Runner | undefined {
  const runner = RUNNERS.find((candidate) => candidate.name === name || candidate.title === name);
  if (runner || name === undefined) return runner;
  throw new CliError(`There is no runner "${name}".`, RUNNER_CHOICES);
}

/**
 * Every command that starts a runner, or only the given runner: in the scripts of the packages, or behind a wrapper.
 * If there is none, the usual command of the runner that the first package has.
 */
export function findRuns(packages: [Package, ...Package[]], { only, traces }: Search): TestRun[] {
  const written = findWrittenRuns(packages, only);
  const traced = packages.flatMap((pkg) => {
    const found = traces.find(({ dir }) => dir === pkg.dir)?.found;
    return found ? findTracedRuns(pkg, found, written) : [];
  });
  const runs = [...new Set([...traced, ...written])];
  if (runs.length === 0) runs.push(...guessRuns(packages[0], only));
  const candidates = [traced, runs.filter(isInTestScript), runs.filter(({ pkg }) => !pkg.isExample), runs];
  const main = candidates.find((list) => list.length > 0);
  return runs.map((run) => ({ ...run, isMain: main?.includes(run) }));
}

/** The runs that the text of the scripts shows. */
export function findWrittenRuns(packages: Package[], only: Runner | undefined): TestRun[] {
  return packages.flatMap((pkg) => {
    const { scripts } = pkg;
    const runs = (only ? [only] : RUNNERS).flatMap((runner) => toRuns(pkg, runner, scripts.find(runner.programs)));
    return runs.length > 0 && pkg.isUnusableExample ? [] : runs;
  });
}

export function isInTestScript({ pkg, script }: TestRun): boolean {
  return !pkg.isExample && pkg.scripts.reachedFrom('test').includes(script);
}

/** A task runner may have led to a script that names the runner itself. */
function findTracedRuns(pkg: Package, found: RunnerProcess, written: TestRun[]): TestRun[] {
  const runner = RUNNERS.find(({ name, package: packageName = name }) => packageName === found.runner)!;
  const named = written.filter((run) => run.runner === runner && run.script === found.script && run.cwd === found.cwd);
  return named.length > 0 ? named : toRuns(pkg, runner, [toInvocation(pkg, found)]);
}

function guessRuns(pkg: Package, only: Runner | undefined): TestRun[] {
  const runner = only ?? guessRunner(pkg);
  return runner ? toRuns(pkg, runner, findInvocations(runner.command, runner.programs, pkg.dir, '')) : [];
}

function toRuns(pkg: Package, runner: Runner, invocations: Invocation[]): TestRun[] {
  return invocations
    .map((invocation) => ({ ...invocation, pkg, runner }))
    .flatMap((run) => runner.expand?.(run) ?? run);
}

function guessRunner(pkg: Package): Runner | undefined {
  const imports = new Set(pkg.files.tests.slice(0, 20).flatMap((file) => pkg.files.readImports(file)));
  const installed = RUNNERS.filter(
    (runner) => pkg.findFile(runner.configFiles) || (runner.package && pkg.dependsOn(runner.package)),
  );
  const present =
    installed.length > 0
      ? installed
      : RUNNERS.filter((runner) => runner !== angular && imports.has(runner.testModule!));
  if (present.includes(angular)) return angular;
  if (present.length > 1) {
    throw new CliError(`This project has ${present.map(({ title }) => title).join(' and ')}.`, RUNNER_CHOICES);
  }
  return present[0] ?? (pkg.scripts.hasTest ? undefined : nodeTest);
}

/** Names a run in messages, as in `Jest ("test:e2e", test/jest-e2e.json)`. */
export function describeRun(run: TestRun): string {
  const { pkg, runner, script } = run;
  const config = runner.findConfig(run);
  const folder = relativePath(pkg.dir);
  const details = [script && `"${script}"`, config && relativePath(config, pkg.dir)].filter(Boolean);
  return `${runner.title}${folder === '.' ? '' : ` in ${folder}`}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}

/** Runs with the same key load their tests in the same way, so they are one test configuration. */
export function configurationKey(run: TestRun): string {
  const { runner, cwd, prefix } = run;
  const options = listConfigWords(run).map(({ text }) => text);
  const { source, compilation } = runner.usesRegister ? findSampleTest(run) : {};
  const loading = [
    Boolean(run.wrapper),
    readOption(prefix, 'NODE_OPTIONS'),
    source && path.extname(source),
    compilation?.tsconfig,
  ];
  return JSON.stringify([runner.name, cwd, options, loading]);
}
