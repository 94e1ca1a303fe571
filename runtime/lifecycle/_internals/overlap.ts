// Without a runner's entry all state belongs to the root scope, so `afterEach(finishTest)` would end that of every
// running test. Vitest and node:test show enough of their tests to notice that.
import { executionAsyncResource } from 'node:async_hooks';
import { rootScope } from '../../scope/scope.js';
import { overlapError } from '../../scope/test-end.js';
import { holdsState } from './end-tasks.js';

interface VitestTask {
  readonly concurrent?: boolean;
  readonly file?: VitestTask;
  readonly tasks?: VitestTask[];
  readonly result?: { readonly state: string };
}

interface NodeTest {
  readonly root: NodeTest;
  readonly reportedType?: string;
  readonly subtests: NodeTest[];
  readonly startTime: bigint | null;
  readonly passed: boolean;
  readonly error: unknown;
  readonly finished: boolean;
}

/**
 * Throws if the state of the root scope may belong to a test that is still running.
 * @param context - What the runner has passed to its `afterEach` hook.
 */
export function refuseOverlap(context: { task?: VitestTask; diagnostic?: unknown } | undefined): void {
  if (!context || !holdsState(rootScope)) return;
  const { task } = context;
  if (task?.concurrent && isOtherTaskRunning(task.file, task)) {
    throw overlapError('Add the plugin from unprivate/vitest to the Vitest config, or run these tests one at a time.');
  }
  if (!task && context.diagnostic && mayOtherNodeTestOwnState()) {
    throw overlapError('Run node with --import unprivate/node-test, which gives each test and subtest its own state.');
  }
}

function isOtherTaskRunning(task: VitestTask | undefined, own: VitestTask): boolean {
  if (task?.tasks) return task.tasks.some((child) => isOtherTaskRunning(child, own));
  return task !== own && task?.result?.state === 'run';
}

/** A parent may own state that is older than its subtest. A test that runs beside this one may own any. */
function mayOtherNodeTestOwnState(): boolean {
  const root = (executionAsyncResource() as { parentTest?: NodeTest }).parentTest?.root;
  const started = root ? listUnfinished(root).filter(({ reportedType }) => reportedType !== 'suite') : [];
  const running = started.filter(({ passed, error }) => !passed && !error);
  const ending = started.find((test) => !running.includes(test));
  if (!ending || running.length === 0) return false;
  const isParent = (test: NodeTest): boolean => listUnfinished(test).includes(ending);
  return !running.every(isParent) || rootScope.holdsStateSince! < ending.startTime!;
}

function listUnfinished({ subtests }: NodeTest): NodeTest[] {
  const started = subtests.filter(({ startTime, finished }) => startTime !== null && !finished);
  return started.flatMap((test) => [test, ...listUnfinished(test)]);
}
