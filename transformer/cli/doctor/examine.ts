import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../paths.js';
import type { RunResult } from '../run-command.js';
import type { TestRun } from '../runners/runner.js';
import { findSampleTest, toSample, type SampleTest } from '../runners/sample-test.js';
import { checkProduction } from './check-production.js';
import { checkReports, describeFailure } from './check-reports.js';
import { checkTypes } from './check-types.js';
import { checkVersions } from './check-versions.js';
import { createProbe } from './create-probe.js';
import { readReports, type ProbeReport } from './probe-code.js';
import type { ReportRow } from './report-row.js';
import { startRunner } from './start-runner.js';
import { TemporaryFiles } from './temporary-files.js';

/** What `doctor` has found out about one test configuration. */
export interface Finding {
  /** The commands that use the configuration. The first one ran the probe. */
  readonly runs: TestRun[];
  readonly rows: ReportRow[];
  /** The runner started here, and ran the probe. */
  readonly hasRun: boolean;
  /** The runner fails, or production is transformed. That is worse than not being set up. */
  readonly isBroken: boolean;
  readonly needsSetUp: boolean;
}

export function hasPassed({ rows }: Finding): boolean {
  return rows.every(({ answer }) => answer !== 'no');
}

export function isMain({ runs }: Finding): boolean {
  return runs.some((run) => run.isMain);
}

/** @param cache - A folder for compiled files, in place of the project's cache. */
export async function examine(runs: TestRun[], cache: string): Promise<Finding> {
  const run = runs[0]!;
  const versions = checkVersions(run);
  if (versions?.answer === 'no') return { runs, rows: [versions], hasRun: false, isBroken: false, needsSetUp: false };
  const { samples, result, reports } = await runProbe(run, cache);
  // In a project with no tests yet the samples are guesses, and one that runs is enough.
  const skipped = samples.find(
    ({ source }, index) => (reports.length === 0 || fs.existsSync(source)) && !reports.some(({ id }) => id === index),
  );
  const hasFailed = result.status !== 0 || skipped !== undefined;
  const probed = hasFailed ? describeFailure(result, skipped) : checkReports(run, samples, reports);
  const production = checkProduction(run.pkg);
  return {
    runs,
    rows: [...probed, checkTypes(run.pkg, samples[0]!.source), production, ...(versions ? [versions] : [])],
    hasRun: !hasFailed,
    isBroken: hasFailed || production.answer === 'no',
    needsSetUp: (!hasFailed || runs.some((one) => one.isMain)) && probed.some(({ answer }) => answer === 'no'),
  };
}

async function runProbe(
  run: TestRun,
  cache: string,
): Promise<{ samples: SampleTest[]; result: RunResult; reports: ProbeReport[] }> {
  const { pkg, runner, cwd } = run;
  const temporary = new TemporaryFiles();
  try {
    for (const name of runner.artifacts ?? []) temporary.watch(path.join(cwd, name));
    const listed = await runner.listSamples?.(run, async (...args) => (await startRunner(run, args, cache)).stdout);
    const samples = listed?.length
      ? [...new Set(listed)].map((file) => toSample(pkg, pkg.path(file)))
      : [findSampleTest(run)];
    const files = samples.map((sample, id) => relativePath(createProbe(run, sample, id, temporary), cwd));
    const result = await startRunner(run, runner.probeArguments(files, run), cache);
    return { samples, result, reports: readReports(result.output) };
  } finally {
    temporary.remove();
  }
}
