import { UnprivateError } from '../../../errors.js';
import type { Scope, TestEndTask } from '../../../scope/scope.js';
import { runTasks } from '../end-tasks.js';
import { callInScope } from '../runners/scopes.js';
import type { Runner } from './types.js';

// Taken now, before a test can fake them.
const { setTimeout, clearTimeout, setImmediate } = globalThis;

/** Runs the tasks that end a test or a suite, each within the timeout, and passes on their failures. */
export function runEndTasks(
  runner: Runner,
  scope: Scope,
  tasks: Iterator<TestEndTask>,
  timeout: number,
  done: (errors: unknown[]) => void,
): void {
  const errors: unknown[] = [];
  const limit = (waiting: PromiseLike<unknown>): PromiseLike<unknown> =>
    timeout > 0 ? withinTime(waiting, timeout) : waiting;
  const running = callInScope(scope, () => runTasks(tasks, errors, limit));
  const goOn = (): void => callInScope(scope, () => done(errors));
  if (!running) return goOn();
  // Mocha would report an uncaught exception as a second `done()` of what has just finished.
  const runnable = runner.currentRunnable!;
  const { callback } = runnable;
  runnable.callback = (error) => errors.push(error);
  // Mocha goes on outside the promise, so that what it throws is not taken for a rejection.
  void running.then(() =>
    setImmediate(() => {
      runnable.callback = callback;
      goOn();
    }),
  );
}

function withinTime(waiting: PromiseLike<unknown>, timeout: number): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const late = new Promise((_resolve, reject) => {
    const hint = 'Look for a finalize() callback or an assertion whose promise never settles, or raise the timeout.';
    timer = setTimeout(() => reject(new UnprivateError(`Ending the test took over ${timeout} ms.`, { hint })), timeout);
  });
  return Promise.race([waiting, late]).finally(() => clearTimeout(timer));
}
