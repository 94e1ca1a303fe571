// Fails if a test was skipped in every job of CI that had it. Run it after the others: `bash .ci/run skips`.
import { readOutcomes } from './outcomes.js';

const jobs = readOutcomes();
const ran = new Set(jobs.flatMap((job) => job.ran));
const neverRan = [...new Set(jobs.flatMap((job) => job.skipped))].filter((title) => !ran.has(title));

// What Linux skips as being for Windows, and Wine cannot run, is left to the workflow's job on real Windows.
const isSkippedByWine = (title) => jobs.some(({ job, skipped }) => job.startsWith('wine') && skipped.includes(title));
const isForRealWindows = (title) => title.includes('on Windows') && isSkippedByWine(title);

for (const title of neverRan) console.log(`${isForRealWindows(title) ? 'Needs real Windows' : 'NEVER RUN'}: ${title}`);
const unexcused = neverRan.filter((title) => !isForRealWindows(title));
console.log(`${ran.size} tests ran in ${jobs.length} jobs, and ${unexcused.length} were skipped in all of them.`);
process.exitCode = unexcused.length > 0 || ran.size === 0 ? 1 : 0;
