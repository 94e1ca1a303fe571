import fs from 'node:fs';
import path from 'node:path';
import { indent } from '../command.js';
import { relativePath } from '../paths.js';
import type { TestRun } from '../runners/runner.js';
import { findSampleTest, toSample, type SampleTest } from '../runners/sample-test.js';
import { checkProduction } from './check-production.js';
import { checkTypes } from './check-types.js';
import { createProbe } from './create-probe.js';
import { readReports, type ProbeReport } from './probe-code.js';
import type { Check } from './report-row.js';
import { startRunner, type RunResult } from './start-runner.js';
import { TemporaryFiles } from './temporary-files.js';

/** What `doctor` has found out about one test configuration. */
export interface Finding {
  /** The commands that use the configuration. The first one ran the probe. */
  readonly runs: TestRun[];
  readonly checks: Check[];
  /** The runner fails, or production is transformed. That is worse than not being set up. */
  readonly isBroken: boolean;
  readonly needsSetUp: boolean;
}

const MEMBERS = '#members reachable';
const HOOKS = 'hooks on';

export function hasPassed({ checks }: Finding): boolean {
  return checks.every(({ answer }) => answer !== 'no');
}

/** @param cache - A folder for compiled files, in place of the project's cache. */
export async function examine(runs: TestRun[], cache: string): Promise<Finding> {
  const run = runs[0]!;
  const { samples, result, reports } = await runProbe(run, cache);
  const silent = samples.find(
    ({ source }, index) => (reports.length === 0 || fs.existsSync(source)) && !reports.some(({ id }) => id === index),
  );
  const hasFailed = result.status !== 0 || silent !== undefined;
  const probed = hasFailed ? describeFailure(result, silent) : judgeReports(run, samples, reports);
  const production = checkProduction(run.pkg);
  return {
    runs,
    checks: [...probed, checkTypes(run.pkg, samples[0]!.source), production],
    isBroken: hasFailed || production.answer === 'no',
    needsSetUp: probed.some(({ answer }) => answer === 'no'),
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

function describeFailure({ command, status, output }: RunResult, silent: SampleTest | undefined): Check[] {
  const lines = output
    .trim()
    .split(/\r?\n/)
    .filter((line) => !/^\s+at /.test(line));
  const excerpt = lines.length > 40 ? [...lines.slice(0, 25), '…', ...lines.slice(-14)] : lines;
  const what = silent
    ? `The probe beside ${relativePath(silent.source)} did not run`
    : 'The probe ran, but the runner failed';
  const end = status === undefined ? 'It took too long' : `It ended with ${status}`;
  return [
    { name: MEMBERS, answer: 'no', detail: `${what}. The command: ${command}\n${end}:\n${indent(excerpt.join('\n'))}` },
    { name: HOOKS, answer: 'not checked' },
  ];
}

function judgeReports({ runner, pkg }: TestRun, samples: SampleTest[], reports: ProbeReport[]): Check[] {
  const place = ({ id }: ProbeReport): string =>
    samples.length > 1 ? ` beside ${relativePath(samples[id]!.source)}` : '';
  const unreachable = reports.find(({ members }) => members !== true);
  const unhooked = reports.find((report) => report.sawStub || !(report.hooks || report.stubbed === true));
  const hasHooks = runner.name !== 'deno' || pkg.files.readImports(samples[0]!.source).includes('node:test');
  const hasModules = reports.every(({ modules }) => modules === true);
  return [
    unreachable
      ? {
          name: MEMBERS,
          answer: 'no',
          detail: `The probe${place(unreachable)} was told: ${String(unreachable.members).split('\n')[0]}`,
        }
      : { name: MEMBERS, answer: 'yes' },
    !unhooked
      ? { name: HOOKS, answer: 'yes' }
      : hasHooks
        ? {
            name: HOOKS,
            answer: 'no',
            detail: `Nothing ends the tests${place(unhooked)}, so stubs would stay and mocks would not be verified.`,
          }
        : {
            name: HOOKS,
            answer: 'off',
            detail: 'Deno.test has none: call finishTest() after each test, or use node:test',
          },
    {
      name: 'modules reachable',
      answer: hasModules ? 'yes' : 'off',
      detail: hasModules ? undefined : 'only Reflect.onModule needs it',
    },
  ];
}
