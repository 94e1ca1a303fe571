import { relativePath } from '../paths.js';
import { describeEnd, type RunResult } from '../run-command.js';
import type { TestRun } from '../runners/runner.js';
import type { SampleTest } from '../runners/sample-test.js';
import { describeNeedlessOption } from './check-modules-option.js';
import type { ProbeReport } from './probe-code.js';
import type { ReportRow } from './report-row.js';

const MEMBERS = '#members reachable';
const HOOKS = 'hooks on';
const MODULES = 'modules reachable';

/** The rows for a probe that ran. */
export function checkReports(run: TestRun, samples: SampleTest[], reports: ProbeReport[]): ReportRow[] {
  const placeOf = ({ id }: ProbeReport): string =>
    samples.length > 1 ? ` beside ${relativePath(samples[id]!.source)}` : '';

  const checkReach = (name: string, field: 'members' | 'modules'): ReportRow => {
    const failed = reports.find((report) => report[field] !== true);
    if (!failed) return { name, answer: 'yes' };
    const [message] = String(failed[field]).split('\n');
    return { name, answer: 'no', detail: `The probe${placeOf(failed)} was told: ${message}` };
  };

  const checkHooks = (): ReportRow => {
    // A project that calls finishTest() in a hook of its own has no entry, but its stubs are undone.
    const failed = reports.find(({ sawStub, hooks, stubbed }) => sawStub || !(hooks || stubbed === true));
    if (!failed) return { name: HOOKS, answer: 'yes' };
    const detail = `Nothing ends the tests${placeOf(failed)}, so stubs would stay and mocks would not be verified.`;
    return { name: HOOKS, answer: 'no', detail };
  };

  const checkModules = (): ReportRow => {
    if (run.runner.loadsBundles) return { name: MODULES, answer: 'off', detail: 'the source is bundled first' };
    const row = checkReach(MODULES, 'modules');
    return row.answer === 'yes' ? { ...row, detail: describeNeedlessOption(run) } : row;
  };

  const members = checkReach(MEMBERS, 'members');
  return [members, checkHooks(), members.answer === 'yes' ? checkModules() : { name: MODULES, answer: 'not checked' }];
}

/**
 * The rows for a runner that failed.
 * @param skipped - A sample whose probe did not run.
 */
export function describeFailure(result: RunResult, skipped: SampleTest | undefined): ReportRow[] {
  const what = skipped
    ? `The probe beside ${relativePath(skipped.source)} did not run`
    : 'The probe ran, but the runner failed';
  return [
    { name: MEMBERS, answer: 'no', detail: `${what}. The command: ${result.command}\n${describeEnd(result)}` },
    { name: HOOKS, answer: 'not checked' },
  ];
}
