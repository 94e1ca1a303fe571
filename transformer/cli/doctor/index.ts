import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { EXIT, indent, type Flags } from '../command.js';
import { Plan } from '../init/plan.js';
import { openPackages } from '../project/workspace.js';
import { configurationKey, describeRun, findRunner, findRuns, RUNNER_CHOICES } from '../runners/find-runs.js';
import type { Search, TestRun } from '../runners/runner.js';
import { describeUnknownScripts, searchWithTraces } from '../wrappers/unknown-scripts.js';
import { examine, hasPassed, isMain, type Finding } from './examine.js';

/** Runs a probe through each test configuration, and reports what works. */
export async function doctor(flags: Flags): Promise<number> {
  const packages = openPackages();
  const search = await searchWithTraces(packages, findRunner(flags.runner));
  const unknown = describeUnknownScripts(packages, search);
  const findings = await examineProject(search);
  for (const text of unknown) console.log(text);
  if (findings.length + unknown.length === 0) console.log(`No script starts a test runner. ${RUNNER_CHOICES}`);
  printFindings(findings, search);
  const judged = findings.filter((finding) => isMain(finding) || finding.hasRun);
  const isWell = unknown.length === 0 && judged.length > 0 && judged.every(hasPassed);
  return isWell ? EXIT.ok : EXIT.attention;
}

/** One finding for each test configuration of the project in the working folder. */
export async function examineProject(
  search: Search,
  selects: (run: TestRun) => boolean = () => true,
): Promise<Finding[]> {
  const configurations = new Map<string, TestRun[]>();
  for (const run of findRuns(openPackages(), search).filter(selects)) {
    const key = configurationKey(run);
    configurations.set(key, [...(configurations.get(key) ?? []), run]);
  }
  const cache = fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-doctor-'));
  try {
    const findings: Finding[] = [];
    // One at a time: a runner would pick up the probe of another configuration.
    for (const runs of configurations.values()) findings.push(await examine(runs, cache));
    return findings;
  } finally {
    fs.rmSync(cache, { recursive: true, force: true });
  }
}

export function printFindings(findings: Finding[], search: Search): void {
  for (const finding of findings) {
    const { runs, rows, needsSetUp } = finding;
    const lines = rows.map(({ name, answer, detail }) => {
      const row = `${name.padEnd(22)}${answer}`;
      return !detail ? row : answer === 'no' ? `${row}\n${indent(detail)}` : `${row} (${detail})`;
    });
    if (needsSetUp) lines.push(describeRemedy(runs[0]!, search));
    if (!isMain(finding) && !hasPassed(finding)) lines.push('Note: this is not part of the main test command.');
    console.log(`\n${describeRun(runs[0]!)}\n${indent(lines.join('\n'))}`);
  }
}

/** The lines that `init` would add for a run. If it has none, the set-up that the runner needs. */
function describeRemedy(run: TestRun, search: Search): string {
  const key = configurationKey(run);
  const { changes, todos } = new Plan(search, (other) => configurationKey(other) === key);
  const diff = changes.diff().trimEnd();
  if (!diff && todos.size > 0) return [...todos].join('\n');
  return diff
    ? `Add these lines, or run "npx unprivate init":\n${indent(diff)}`
    : `Check that this is in place, and that nothing overrides it:\n${indent(run.runner.instructions)}`;
}
