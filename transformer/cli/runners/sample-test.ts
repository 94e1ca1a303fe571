import path from 'node:path';
import { matchGlobs } from '../../file-filter.js';
import type { Compilation } from '../project/compilations.js';
import type { Package } from '../project/package.js';
import type { TestRun } from './runner.js';

/** A test of the project, which shows where tests lie and how they are written. */
export interface SampleTest {
  /** It does not exist if the project has no tests yet. */
  readonly source: string;
  /** What compiles it, if the runner is given its output. */
  readonly compilation?: Compilation;
}

/** The first test that the patterns of a run match, or else any test of its package. */
export function findSampleTest(run: TestRun): SampleTest {
  const { pkg, runner, cwd } = run;
  const patterns = (runner.listPatterns?.(run) ?? []).filter((pattern) => pattern && !pattern.startsWith('!'));
  const matched = patterns.length > 0 ? listCandidates(pkg).find(matchGlobs(patterns, cwd)) : undefined;
  const { tests } = pkg.files;
  const usesRunner = (file: string): boolean =>
    runner.testModule === undefined || pkg.files.readImports(file).includes(runner.testModule);
  return toSample(pkg, matched ?? tests.find(usesRunner) ?? tests[0] ?? listNewTests(pkg)[0]!);
}

export function toSample(pkg: Package, file: string): SampleTest {
  return pkg.files.findOrigin(file) ?? { source: file };
}

/** Every file that a runner might be given, likeliest first: tests, compiled tests, other files, and tests to come. */
export function listCandidates(pkg: Package): string[] {
  const { tests, all, compilations } = pkg.files;
  const compiled = (files: string[]): string[] =>
    compilations.flatMap(({ outputs }) => files.flatMap((file) => outputs.get(file) ?? []));
  return [...tests, ...compiled(tests), ...all, ...compiled(all), ...listNewTests(pkg)];
}

/** The usual places for a first test. */
export function listNewTests(pkg: Package): string[] {
  const { all } = pkg.files;
  const extension = all.length === 0 || all.some((file) => /\.[cm]?tsx?$/.test(file)) ? 'ts' : 'js';
  return ['test', 'src', 'tests', 'spec', '__tests__'].flatMap((folder) =>
    ['test', 'spec'].map((kind) => path.join(pkg.dir, folder, `example.${kind}.${extension}`)),
  );
}

const LOADER = /\b(tsx|ts-node|ts-mocha|swc|babel|esbuild|jiti|sucrase|tsimp|oxc|unprivate)\b|-(strip|transform)-types/;

/**
 * Whether Node itself has been running the TypeScript tests. `unprivate/register` leaves that to Node if it sees the flag.
 * @param settings - What the configuration of the runner loads.
 */
export function usesTypeStripping(run: TestRun, settings: string[] = []): boolean {
  const words = [...run.prefix, run.program, ...run.args].map(({ text }) => text);
  if (!Reflect.get(process.features, 'typescript') || [...words, ...settings].some((text) => LOADER.test(text))) {
    return false;
  }
  const { source, compilation } = findSampleTest(run);
  return !compilation && run.pkg.files.readImports(source).some((specifier) => /^\..*\.[cm]?ts$/.test(specifier));
}
