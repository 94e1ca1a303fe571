import { StreamWrapper } from '../fs/stream-wrapper.js';
import { loadLate } from '../load-late.js';
import { listStubs } from '../reflect/internal.js';
import { currentScope, type TestEndTask } from '../scope/index.js';
import type { Frame } from './test-end.js';

/**
 * Ends a test: verifies expectations, runs `finalize` callbacks, and undoes every stub, rewritten property and file
 * system override. All of that happens whatever fails, and one error then reports every failure.
 * `--require unprivate/mocha` does this for you.
 * @returns A promise only if something has to be waited for. Otherwise a failure is thrown at once.
 * @example
 * afterEach(finishTest);
 */
export function finishTest(): void | Promise<void>;
export function finishTest(this: unknown): void | Promise<void> {
  const errors: unknown[] = [];
  const settle = (): void => {
    if (errors.length === 0) return;
    const { combineErrors } = loadLate(() => require('./combine-errors.js')) as typeof import('./combine-errors.js');
    const error = combineErrors(errors);
    // An `afterEach` hook that throws makes Mocha drop the rest of the suite. This fails only its test.
    const hook = (this as { test?: { originalTitle?: string; error?(error: unknown): void } } | undefined)?.test;
    if (hook?.error && hook.originalTitle?.startsWith('"after each"')) hook.error(error);
    else throw error;
  };
  const running = runTasks(listAllTasks(currentScope()), errors);
  return running ? running.then(settle) : settle();
}

/** Takes each task only when its turn comes, since a task may add more. */
export function* listChecks({ checks }: Frame): Generator<TestEndTask> {
  while (checks.length > 0) yield checks.pop()!;
}

export function* listAllTasks(frame: Frame): Generator<TestEndTask> {
  do {
    yield* listChecks(frame);
    // Before the undos, which may need what is stubbed.
    while (frame.stubs.length > 0) yield frame.stubs.pop()!;
    for (const stub of listStubs().reverse()) if (!frame.outerStubs?.has(stub)) yield stub.restore;
    while (frame.undos.length > 0) yield frame.undos.pop()!;
  } while (frame.checks.length > 0);
  yield frame.resetOverrides ?? StreamWrapper.releaseOverrides;
}

/** Runs tasks one after another and collects what they throw. It stays synchronous for as long as they do. */
export function runTasks(
  tasks: Iterator<TestEndTask>,
  errors: unknown[],
  limit = (waiting: PromiseLike<unknown>): PromiseLike<unknown> => waiting,
): Promise<void> | undefined {
  for (let next = tasks.next(); !next.done; next = tasks.next()) {
    try {
      const result = next.value() as PromiseLike<unknown> | undefined;
      if (typeof result?.then !== 'function') continue;
      return Promise.resolve(limit(result))
        .catch((error: unknown) => errors.push(error))
        .then(() => runTasks(tasks, errors, limit));
    } catch (error) {
      errors.push(error);
    }
  }
  return undefined;
}
