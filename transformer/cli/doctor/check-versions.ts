import { describeRange, isNewerThanTested } from '../../../supported-versions.js';
import type { TestRun } from '../runners/runner.js';
import { describeOldTools, listVersions } from '../runners/versions.js';
import type { ReportRow } from './report-row.js';

const name = 'versions supported';

/** A row only if a tool of the run is outside the range that we test. */
export function checkVersions(run: TestRun): ReportRow | undefined {
  const tooOld = describeOldTools(run);
  if (tooOld) return { name, answer: 'no', detail: tooOld };
  const newer = listVersions(run).filter(({ tool, version }) => isNewerThanTested(tool, version));
  const details = newer.map(({ tool, version }) => `${version} is newer than the tested ${describeRange(tool)}`);
  return newer.length > 0 ? { name, answer: 'not checked', detail: details.join('; ') } : undefined;
}
