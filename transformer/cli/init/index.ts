import { CliError, EXIT, indent, type Flags } from '../command.js';
import { hasPassed, isMain, type Finding } from '../doctor/examine.js';
import { examineProject, printFindings } from '../doctor/index.js';
import { CannotEdit } from '../edit/config-file.js';
import { openPackages } from '../project/workspace.js';
import { describeRun, findRunner } from '../runners/find-runs.js';
import type { Search, TestRun } from '../runners/runner.js';
import { searchWithTraces } from '../wrappers/unknown-scripts.js';
import { formatChanges } from './format-changes.js';
import { Plan } from './plan.js';

/** Sets up the project in the working folder, and then has `doctor` prove it. */
export function init(flags: Flags): number | Promise<number> {
  const only = findRunner(flags.runner);
  const isDryRun = Boolean(flags['dry-run']);
  if (isDryRun || flags['no-verify']) return finish(setUp({ only, traces: [] }, isDryRun), true, isDryRun);
  return searchWithTraces(openPackages(), only).then(async (search) => {
    const plan = setUp(search, false);
    return finish(plan, await verify(plan, search), false);
  });
}

function setUp(search: Search, isDryRun: boolean): Plan {
  const plan = createPlan(search);
  if (!isDryRun) plan.changes.save();
  console.log(describePlan(plan, isDryRun));
  return plan;
}

function createPlan(search: Search, selects?: (run: TestRun) => boolean): Plan {
  try {
    const plan = new Plan(search, selects);
    formatChanges(plan.packages);
    return plan;
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    throw new CliError(`Cannot use package.json: ${error.message}.`, 'Nothing was changed.');
  }
}

/** Runs `doctor`, and tells whether the main test command is proven. */
async function verify(plan: Plan, search: Search): Promise<boolean> {
  const findings = await examineProject(search);
  printFindings(findings, search);
  const harmed = await findHarmed(plan, search, findings);
  const isTakenBack = ({ pkg }: TestRun): boolean => harmed.some(({ runs }) => runs[0]!.pkg.dir === pkg.dir);
  if (harmed.length > 0) {
    // Other runs of the same package may share the edit that did the harm, so the whole package is left as it was.
    const kept = createPlan(search, (run) => !isTakenBack(run));
    kept.changes.save();
    const names = harmed.map(({ runs }) => describeRun(runs[0]!)).join(', ');
    const remaining = kept.changes.describe().join('\n');
    console.log(`\nThis worked before, so the edits are taken back: ${names}.`);
    console.log(remaining ? `These edits remain:\n${indent(remaining)}` : 'Every file is as it was.');
  }
  return findings.filter(isMain).every((finding) => hasPassed(finding) && !isTakenBack(finding.runs[0]!));
}

/** The findings that are broken now and were whole before. If there are any, the edits are left undone. */
async function findHarmed({ changes }: Plan, search: Search, findings: Finding[]): Promise<Finding[]> {
  const broken = findings.filter(({ isBroken }) => isBroken);
  if (broken.length === 0 || changes.describe().length === 0) return [];
  let harmed: Finding[] = [];
  changes.revert();
  try {
    const before = await examineProject(search, (run) => broken.some((finding) => holds(finding, run)));
    harmed = broken.filter((finding) => before.some((old) => !old.isBroken && holds(finding, old.runs[0]!)));
    return harmed;
  } finally {
    if (harmed.length === 0) changes.save();
  }
}

/** Whether a finding is about a run. The arguments of the run may have been edited in between. */
function holds({ runs }: Finding, { pkg, script, runner }: TestRun): boolean {
  return runs.some((run) => run.pkg.dir === pkg.dir && run.script === script && run.runner === runner);
}

function describePlan({ packages: [root], runs, changes, notes, todos }: Plan, isDryRun: boolean): string {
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
  const main = runs.find((run) => run.isMain);
  if (!isDryRun) console.log(`\nRun "${describeCommand(main)}". For typed #members, run "npx unprivate types".`);
  return EXIT.ok;
}

function describeCommand(run: TestRun | undefined): string {
  if (!run || run.pkg.dir !== process.cwd() || run.pkg.scripts.reachedFrom('test').includes(run.script)) {
    return 'npm test';
  }
  return run.script ? `npm run ${run.script}` : `npx ${run.runner.command}`;
}
