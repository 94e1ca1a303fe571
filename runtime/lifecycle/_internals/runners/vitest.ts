import { loadedEngine } from '../../../fs/shared-engine.js';
import { isTrackingAsyncContext } from '../../../scope/current-scope.js';
import { leaveChecksToHooks } from '../../../scope/leftover-checks.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { requireArrays, requireMethods } from './internals.js';
import { announceRunner, callInScope, endScope, failWith, startScope, wrapFunction } from './scopes.js';

/**
 * The parts of Vitest that are used here. See runTest and runSuite in
 * https://unpkg.com/@vitest/runner@2.1.9/dist/index.js and, for Vitest 5, https://unpkg.com/browse/vitest@5.1.2/dist/
 */
interface Task {
  readonly name: string;
  readonly suite?: Task;
  readonly file: Task;
  readonly tasks?: Task[];
  readonly result?: { readonly errors?: unknown[]; readonly hooks?: Record<string, string> };
  readonly context?: { readonly signal?: { readonly aborted: boolean } };
  onFinished?: Function[];
  onFailed?: Function[];
}
type Hooks = Record<'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach', Function[]> & {
  aroundEach?: Function[];
  aroundAll?: Function[];
};

export interface VitestApi {
  beforeAll(hook: () => void): void;
  getHooks(suite: any): unknown;
  /** Only versions without `aroundEach` need these. */
  getFn?(test: any): Function;
  setFn?(test: any, fn: any): void;
}

/** The latest scope of each suite and test. A test gets a new one for each retry. */
const scopes = new WeakMap<Task, Scope>();
const followed = new WeakSet<Task>();

/** Ends each test and suite of the Vitest test file that is about to load. */
export function installVitestHooks(api: VitestApi): void {
  announceRunner('vitest');
  requireMethods('vitest', api, ['getHooks']);
  leaveChecksToHooks();
  // The hook names no parameter: its position differs between versions, and Vitest reads the first one for fixtures.
  api.beforeAll(function unprivate() {
    const file = ([...arguments] as Task[]).findLast((argument) => argument?.tasks)!;
    requireArrays('vitest', file, ['tasks']);
    if (followed.has(file)) return;
    followed.add(file);
    scopes.set(file, rootScope);
    followSuite(api, file);
    const hooks = api.getHooks(file) as Hooks;
    hooks.beforeEach.unshift(({ task }: { task: Task }) => void startTest(task));
    if (!isTrackingAsyncContext()) return;
    hooks.aroundEach?.unshift((run: () => unknown, { task }: { task: Task }) => callInScope(startTest(task), run));
  });
}

function parentScope(task: Task): Scope {
  return scopes.get(task.suite ?? task.file) ?? rootScope;
}

function startTest(test: Task): Scope {
  const known = scopes.get(test);
  if (known && !known.ended) return known;
  const scope = startScope('test', test.name, parentScope(test));
  scopes.set(test, scope);
  Object.defineProperty(scope, 'isInBody', { get: () => !Object.values(test.result?.hooks ?? {}).includes('run') });
  const earlierErrors = test.result?.errors?.length ?? 0;
  // Vitest aborts the signal at a timeout. Before 3.2 there is none, and before 5 a retry keeps the aborted one.
  const signal = test.context?.signal?.aborted === false ? test.context.signal : undefined;
  // These callbacks run latest first, after the hooks and the fixtures, and also when one of those has failed.
  (test.onFinished ??= []).unshift(() => {
    const errors = test.result?.errors?.slice(earlierErrors) ?? [];
    scope.failed ||= errors.length > 0;
    scope.timedOut = signal ? signal.aborted : errors.some(isTimeoutError);
    // Vitest calls these after this callback, and so after the release of the test's overrides.
    const engine = loadedEngine();
    if (engine) test.onFailed &&= callInScope(scope, () => test.onFailed!.map(engine.keepOverrides));
    return endScope(scope);
  });
  return scope;
}

/** Whether Vitest's own timer made the error. */
function isTimeoutError(error: unknown): boolean {
  return /^(Test|Hook) timed out in \d+ms\.\nIf this is a long-running /.test(Object(error).message);
}

function followSuite(api: VitestApi, suite: Task): void {
  const hooks = api.getHooks(suite) as Hooks;
  requireArrays('vitest', hooks, ['beforeAll', 'afterAll', 'beforeEach', 'afterEach']);
  followSuiteHooks(suite, hooks);
  const isWrapped = !hooks.aroundEach && isTrackingAsyncContext();
  if (isWrapped) {
    for (const list of [hooks.beforeEach, hooks.afterEach])
      replaceEach(list, (hook) => wrapFunction(hook, (call, _self, [{ task }]) => callHook(startTest(task), call)));
  }
  for (const task of suite.tasks!) {
    const fn = isWrapped && !task.tasks && api.getFn?.(task);
    if (task.tasks) followSuite(api, task);
    else if (fn) api.setFn!(task, () => callInScope(startTest(task), () => fn()));
  }
}

/**
 * A suite ends after its `afterAll` hooks and the clean-up functions that its `beforeAll` hooks returned. Vitest runs
 * them one by one and stops at a failure, so the last of them, or the one that fails, ends the suite.
 */
function followSuiteHooks(suite: Task, hooks: Hooks): void {
  let remaining = 0;
  const beforeEnd = (fn: Function): Function => {
    remaining++;
    return wrapFunction(fn, async (call) => {
      const scope = scopes.get(suite)!;
      try {
        await callInScope(scope, call);
      } catch (error) {
        return failWith(scope, error);
      }
      return --remaining === 0 ? endScope(scope) : undefined;
    });
  };
  hooks.afterAll.push(() => {});
  replaceEach(hooks.afterAll, beforeEnd);
  replaceEach(hooks.beforeAll, (hook) =>
    wrapFunction(hook, async (call) => {
      try {
        const cleanUp: unknown = await callInScope(scopes.get(suite)!, call);
        return typeof cleanUp === 'function' ? beforeEnd(cleanUp) : cleanUp;
      } catch (error) {
        // Vitest now drops the clean-up functions that it has collected.
        remaining = hooks.afterAll.length;
        throw error;
      }
    }),
  );
  if (suite.file === suite) return;
  const start = (): Scope => {
    if (!scopes.has(suite)) scopes.set(suite, startScope('suite', suite.name, parentScope(suite)));
    return scopes.get(suite)!;
  };
  hooks.beforeAll.unshift(() => void start());
  if (hooks.aroundAll?.length) hooks.aroundAll.unshift((run: () => unknown) => callInScope(start(), run));
}

/** Calls a hook in a scope, and later the clean-up function that it may return. */
async function callHook(scope: Scope, call: () => unknown): Promise<unknown> {
  const cleanUp = await callInScope(scope, call);
  return typeof cleanUp === 'function' ? () => callInScope(scope, () => cleanUp()) : cleanUp;
}

/** Vitest may be walking the list, so it is changed in place. */
function replaceEach(list: Function[], replace: (fn: Function) => Function): void {
  list.splice(0, list.length, ...list.map(replace));
}
