import { CliError, EXIT, indent, type Flags } from '../command.js';
import { hasPassed, type Finding } from '../doctor/examine.js';
import { examineProject, printFindings } from '../doctor/index.js';
import { CannotEdit } from '../edit/config-file.js';
import { describeRun, findRunner } from '../runners/find-runs.js';
import type { Runner, TestRun } from '../runners/runner.js';
import { formatChanges } from './format-changes.js';
import { Plan } from './plan.js';

/** Sets up the project in the working folder, and then has `doctor` prove it. */
export function init(flags: Flags): number | Promise<number> {
  const only = findRunner(flags.runner);
  const plan = createPlan(only);
  if (!flags['dry-run']) plan.changes.save();
  console.log(describePlan(plan, Boolean(flags['dry-run'])));
  if (flags['dry-run'] || flags['no-verify'] || plan.runs.length === 0)
    return finish(plan, true, Boolean(flags['dry-run']));
  return verify(plan, only).then((isProven) => finish(plan, isProven, false));
}

function createPlan(only: Runner | undefined, selects?: (run: TestRun) => boolean): Plan {
  try {
    const plan = new Plan(only, selects);
    formatChanges(plan.changes);
    return plan;
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    throw new CliError(`Cannot use package.json: ${error.message}.`, 'Nothing was changed.');
  }
}

/** Runs `doctor`. Where something is broken now that was whole before, the edits are taken back. */
async function verify(plan: Plan, only: Runner | undefined): Promise<boolean> {
  const findings = await examineProject(only);
  printFindings(findings, only);
  const broken = findings.filter(({ isBroken }) => isBroken);
  if (broken.length === 0 || plan.changes.describe().length === 0) return findings.every(hasPassed);

  let worse: Finding[] = [];
  plan.changes.revert();
  try {
    const before = await examineProject(only, (run) => broken.some((finding) => holds(finding, run)));
    worse = broken.filter((finding) => before.some((old) => !old.isBroken && holds(finding, old.runs[0]!)));
  } finally {
    if (worse.length === 0) plan.changes.save();
  }
  if (worse.length === 0) return false;

  // Other runs of the same package may share the edit that did the harm, so the whole package is left as it was.
  const kept = createPlan(only, ({ pkg }) => !worse.some(({ runs }) => runs[0]!.pkg.dir === pkg.dir));
  kept.changes.save();
  const names = worse.map(({ runs }) => describeRun(runs[0]!)).join(', ');
  const remaining = kept.changes.describe().join('\n');
  console.log(`\nThis worked before, so the edits are taken back: ${names}.`);
  console.log(remaining ? `These edits remain:\n${indent(remaining)}` : 'Every file is as it was.');
  return false;
}

/** Whether a finding is about a run. The arguments of the run may have been edited in between. */
function holds({ runs }: Finding, { pkg, script, runner }: TestRun): boolean {
  return runs.some((run) => run.pkg.dir === pkg.dir && run.script === script && run.runner === runner);
}

function describePlan({ root, runs, changes, notes, todos }: Plan, isDryRun: boolean): string {
  const version = root.versionOf('typescript');
  const found = [
    ...new Set(runs.map(({ runner }) => runner.title)),
    root.isEsm ? 'ES modules' : 'CommonJS',
    version ? `TypeScript ${version}` : `no TypeScript (the ${root.ts.version} in this package will do)`,
  ];
  const lines = changes.describe(isDryRun ? { create: 'Would create', change: 'Would change' } : undefined);
  const sections = [
    `Found ${found.join(', ')}.`,
    lines.join('\n') || (todos.size > 0 ? 'Nothing was changed.' : 'Already set up: nothing was changed.'),
    isDryRun && changes.diff().trimEnd(),
    [...notes].map((note) => `Note: ${note}`).join('\n'),
  ];
  return sections.filter(Boolean).join('\n\n');
}

function finish({ todos, runs }: Plan, isProven: boolean, isDryRun: boolean): number {
  if (todos.size > 0)
    console.log(`\nLeft for you:\n${[...todos].map((todo) => `- ${indent(todo).trimStart()}`).join('\n')}`);
  if (todos.size > 0 || !isProven) return EXIT.attention;
  const { pkg, script, runner } = runs[0]!;
  const isInTest = pkg.dir !== process.cwd() || pkg.scripts.reachedFrom('test').includes(script);
  const command = isInTest ? 'npm test' : script ? `npm run ${script}` : `npx ${runner.command}`;
  if (!isDryRun) console.log(`\nRun "${command}". For typed #members, run "npx unprivate types".`);
  return EXIT.ok;
}
