import { loadedEngine } from '../../fs/shared-engine.js';
import { loadLate } from '../../load-late.js';
import type { Scope, TestEndTask } from '../../scope/scope.js';

/** Takes each task only when its turn comes, since a task may add more. */
export function* listChecks({ checks }: Scope): Generator<TestEndTask> {
  while (checks.length > 0) yield checks.pop()!;
}

/** All that is due at the end of a test or a suite, in order. */
export function* listEndTasks(scope: Scope): Generator<TestEndTask> {
  do {
    yield* listChecks(scope);
    while (scope.stubs.length > 0) yield scope.stubs.pop()!;
    while (scope.undos.length > 0) yield scope.undos.pop()!;
  } while (scope.hasTasks);
  scope.holdsStateSince = undefined;
  yield () => loadedEngine()?.endScope(scope);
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

/** Runs all the tasks, and then throws one error for those that failed. Returns a promise only if a task does. */
export function runTasksOrThrow(tasks: Iterator<TestEndTask>): void | Promise<void> {
  const errors: unknown[] = [];
  const throwErrors = (): void => {
    if (errors.length === 0) return;
    const { combineErrors } = loadLate(() => require('../combine-errors.js')) as typeof import('../combine-errors.js');
    throw combineErrors(errors);
  };
  const running = runTasks(tasks, errors);
  return running ? running.then(throwErrors) : throwErrors();
}

/** Whether a scope holds anything that its end would check or undo. */
export function holdsState(scope: Scope): boolean {
  return scope.hasTasks || loadedEngine()?.hasOverrides(scope) === true;
}
