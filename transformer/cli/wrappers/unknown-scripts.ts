import { indent } from '../command.js';
import { relativePath } from '../paths.js';
import type { Package } from '../project/package.js';
import { describeEnd } from '../run-command.js';
import { findWrittenRuns, isInTestScript, RUNNER_CHOICES, RUNNER_PACKAGES } from '../runners/find-runs.js';
import type { Runner, Search } from '../runners/runner.js';
import { traceTestScript, type Trace } from './trace-scripts.js';

/** Runs each "test" script whose text names no runner, to see which one it starts. */
export async function searchWithTraces(packages: [Package, ...Package[]], only: Runner | undefined): Promise<Search> {
  const traces: Trace[] = [];
  for (const pkg of listUnknown(packages, only)) traces.push(await traceTestScript(pkg, RUNNER_PACKAGES));
  return { only, traces };
}

/** What the user has to do about each "test" script whose runner is still not known. */
export function describeUnknownScripts(packages: [Package, ...Package[]], { only, traces }: Search): string[] {
  return listUnknown(packages, only).flatMap(({ dir, scripts }) => {
    const trace = traces.find((candidate) => candidate.dir === dir);
    const usesExec = scripts.find(['unprivate']).some(({ args }) => args[0]?.text === 'exec');
    if (trace ? trace.found : usesExec) return [];
    const place = dir === packages[0].dir ? '' : ` of ${relativePath(dir)}`;
    const lines = [
      `Cannot tell the runner from the "test" script${place}: ${scripts.get('test')}`,
      !trace && 'Without --no-verify and --dry-run, init runs the script to find out.',
      trace && trace.result.status !== 0 && indent(describeEnd(trace.result)),
      RUNNER_CHOICES,
      'Start any other runner on Node with NODE_OPTIONS="--import unprivate/register", and call finishTest() after each test.',
    ];
    return lines.filter(Boolean).join('\n');
  });
}

/** Empty as soon as any "test" script names a runner. The root of a workspace is taken to run those of its members. */
function listUnknown(packages: [Package, ...Package[]], only: Runner | undefined): Package[] {
  if (only || findWrittenRuns(packages, undefined).some(isInTestScript)) return [];
  const [root, ...members] = packages;
  const tested = members.filter((pkg) => pkg.scripts.hasTest && !pkg.isExample && pkg.files.tests.length > 0);
  return tested.length > 0 ? tested : root.scripts.hasTest ? [root] : [];
}
