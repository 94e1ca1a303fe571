import { currentScope, overlapError, rootScope } from '../scope/index.js';
import { holdsState, listEndTasks, runTasksOrThrow } from './_internals/end-tasks.js';

/** Mocha's `this` in a hook. */
interface MochaContext {
  readonly test?: { readonly originalTitle?: string; error?(error: unknown): void };
}

/** A test or a suite of Vitest. */
interface VitestTask {
  readonly concurrent?: boolean;
  readonly file?: VitestTask;
  readonly tasks?: VitestTask[];
  readonly result?: { readonly state: string };
}

/**
 * Ends a test: verifies expectations, runs `finalize` callbacks, and undoes every stub, rewritten property and file
 * system override. All of that happens whatever fails, and one error then reports every failure.
 * Your runner's entry, such as `unprivate/mocha`, does this for you.
 * @returns A promise only if something has to be waited for. Otherwise a failure is thrown at once.
 * @example
 * afterEach(finishTest);
 */
export function finishTest(): void | Promise<void>;
export function finishTest(this: MochaContext | undefined): void | Promise<void> {
  const scope = currentScope();
  // A named parameter would make other runners wait for a `done` callback.
  const task = (arguments[0] as { task?: VitestTask } | undefined)?.task;
  if (scope === rootScope && task?.concurrent && holdsState(scope) && isAnotherRunning(task.file, task)) {
    throw overlapError('Add the plugin from unprivate/vitest to the Vitest config, or run these tests one at a time.');
  }
  // An `afterEach` hook that throws makes Mocha drop the rest of the suite. `error` fails only its test.
  const hook = this?.test;
  if (!hook?.error || !hook.originalTitle?.startsWith('"after each"')) return runTasksOrThrow(listEndTasks(scope));
  try {
    return runTasksOrThrow(listEndTasks(scope))?.catch((error: unknown) => hook.error!(error));
  } catch (error) {
    return hook.error(error);
  }
}

function isAnotherRunning(task: VitestTask | undefined, own: VitestTask): boolean {
  if (task?.tasks) return task.tasks.some((child) => isAnotherRunning(child, own));
  return task !== own && task?.result?.state === 'run';
}
