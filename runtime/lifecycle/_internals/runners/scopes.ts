// What every runner's adapter does with scopes: start one, call the user's functions in it, and end it.
import { loadedEngine } from '../../../fs/shared-engine.js';
import { isTrackingAsyncContext, runInScope } from '../../../scope/current-scope.js';
import { rootScope, Scope, type TestEndTask } from '../../../scope/scope.js';
import { listChecks, listEndTasks, runTasksOrThrow } from '../end-tasks.js';

const HOOKS = Symbol.for('unprivate.hooks');

/** Names the runner for `unprivate doctor`. Returns false if its hooks have been installed already. */
export function announceRunner(name: string): boolean {
  const realm = globalThis as { [HOOKS]?: string };
  const isNew = realm[HOOKS] !== name;
  Object.defineProperty(realm, HOOKS, { value: name, configurable: true });
  return isNew;
}

export function startScope(kind: Scope['kind'], name: string, parent: Scope = rootScope): Scope {
  return new Scope(kind, `${parent.title} ${name}`.trim(), parent);
}

/** Calls a test or a hook. The runner may have got here from a callback of an earlier test, whose overrides stay behind. */
export function callInScope<T>(scope: Scope, action: () => T): T {
  if (!isTrackingAsyncContext()) return action();
  const engine = loadedEngine();
  return runInScope(scope, engine ? () => engine.runWithoutOrigin(action) : action);
}

/** Lets a runner go on in `scope` after a test inside it, where the code of `scope` may be awaiting that test. */
export function resumeInScope(scope: Scope, action: () => void): void {
  const engine = loadedEngine();
  runInScope(scope, engine ? () => engine.resume(action) : action);
}

/** Puts `around` around a user's function. Runners read its length, source text and kind, which stay as they are. */
export function wrapFunction<F extends Function>(
  fn: F,
  around: (call: () => any, self: any, args: any[]) => unknown,
): F {
  return new Proxy(fn, { apply: (target, self, args) => around(() => Reflect.apply(target, self, args), self, args) });
}

/** Runs only the checks, for a runner that reports a test before its `afterEach` hooks. */
export function checkScope(scope: Scope): void | Promise<void> {
  if (scope.checks.length > 0) return callInScope(scope, () => runTasksOrThrow(listChecks(scope)));
}

/** Runs all that is due at the end of a scope, and throws one error for what failed. Safe to repeat. */
export function endScope(scope: Scope): void | Promise<void> {
  if (!scope.ended) return runInScope(scope, () => runTasksOrThrow(listClosingTasks(scope)));
}

/** Ends a scope whose function has thrown `error`, and throws that first among the failures. */
export function failWith(scope: Scope, error: unknown): void | Promise<void> {
  scope.failed = true;
  scope.checks.push(() => {
    throw error;
  });
  return endScope(scope);
}

/** The end tasks of a scope, after those of the tests that the runner has left unfinished inside it. */
export function* listClosingTasks(scope: Scope): Generator<TestEndTask> {
  for (const inner of scope.running) {
    inner.timedOut ||= inner.kind === 'test';
    yield* listClosingTasks(inner);
  }
  yield* listEndTasks(scope);
  if (scope.parent?.running.delete(scope)) scope.ended = true;
}
