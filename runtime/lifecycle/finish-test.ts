import { currentScope } from '../scope/current-scope.js';
import { rootScope } from '../scope/scope.js';
import { listEndTasks, runTasksOrThrow } from './_internals/end-tasks.js';
import { refuseOverlap } from './_internals/overlap.js';

/** Mocha's `this` in a hook. */
interface MochaContext {
  readonly test?: { readonly originalTitle?: string; error?(error: unknown): void };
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
  if (scope === rootScope) refuseOverlap(arguments[0]);
  // An `afterEach` hook that throws makes Mocha drop the rest of the suite. `error` fails only its test.
  const hook = this?.test;
  if (!hook?.error || !hook.originalTitle?.startsWith('"after each"')) return runTasksOrThrow(listEndTasks(scope));
  try {
    return runTasksOrThrow(listEndTasks(scope))?.catch((error: unknown) => hook.error!(error));
  } catch (error) {
    return hook.error(error);
  }
}
