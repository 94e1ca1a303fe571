import { createHook } from 'node:async_hooks';
import { isTrackingAsyncContext } from '../../../scope/current-scope.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { followDenoTests } from './deno.js';
import { followEachHooks, type EachHooks } from './each-hooks.js';
import { endUnobserved } from './end-unobserved.js';
import { requireMethods, unsupportedRunner } from './internals.js';
import { enterFile, followFiles, leaveFile, runsFilesInOneProcess } from './node-test-files.js';
import { announceRunner, callInScope, endScope, startScope } from './scopes.js';

/**
 * The parts of Node's internal `Test` class, which suites and hooks extend, that are used here. See
 * https://github.com/nodejs/node/blob/v20.20.2/lib/internal/test_runner/test.js and the same file at v26.15.1.
 */
interface Test {
  readonly name: string;
  readonly parent: Test | null;
  readonly entryFile?: string | null;
  readonly subtests: Test[];
  readonly finished: boolean;
  readonly reportedType?: string;
  readonly error: Error | null;
  readonly cancelled: boolean;
  readonly hooks: { readonly after: object[] };
  readonly hookType?: string;
  readonly parentTest?: Test;
  getRunArgs(): { ctx: object };
  runHook(name: string, args: unknown): Promise<void>;
  runInAsyncScope(fn: Function, context: object, ...args: unknown[]): unknown;
  pass(error?: unknown): void;
  fail(error?: unknown): void;
  postRun(...args: unknown[]): void;
}

const scopes = new WeakMap<Test, Scope>();
const testsByContext = new WeakMap<object, Test>();

/**
 * Ends each test and suite of `node:test`. Its public hooks know no suites and cannot pass on an async context, so this
 * extends its class of tests. It waits for the first test, which leaves a process without tests as it is.
 */
export function installNodeTestHooks(): void {
  if (!announceRunner('node:test')) return;
  const { Deno } = globalThis as { Deno?: { test: EachHooks } };
  if (Deno) return followDenoTests(Deno.test, process.getBuiltinModule('node:test'));
  if ('Bun' in globalThis) return followEachHooks(process.getBuiltinModule('node:test'));
  let first: Test | undefined;
  const hook = createHook({
    init(_id, type, _trigger, resource) {
      if (type !== 'Test' || !isTest(resource)) return;
      hook.disable();
      first = resource;
      extendTests(findTestPrototype(resource));
    },
  }).enable();
  if (!runsFilesInOneProcess()) return;
  // The root test is there already, and a hook of its own leads to it.
  (require('node:test') as typeof import('node:test')).before(() => {});
  const root = first?.parentTest;
  if (!root || !('entryFile' in root)) throw unsupportedRunner('node:test', 'its root test was not found');
  followFiles(root);
}

/** Anyone may give a resource the type "Test". */
function isTest(resource: object): resource is Test {
  return 'runHook' in resource || 'createSubtest' in resource;
}

function findTestPrototype(test: Test): Test {
  requireMethods('node:test', test, ['getRunArgs', 'runInAsyncScope', 'runHook', 'postRun', 'pass', 'fail']);
  let prototype = test;
  while (!Object.hasOwn(prototype, 'runHook')) prototype = Object.getPrototypeOf(prototype);
  return prototype;
}

/** A scope starts when something first runs in it, since a test may wait for the hooks of its suite. */
function scopeOf(test: Test): Scope {
  if (!test.parent) return rootScope;
  let scope = scopes.get(test);
  if (!scope) {
    const parent = test.parent.parent ? scopeOf(test.parent) : enterFile(test);
    scope = startScope(test.reportedType === 'suite' ? 'suite' : 'test', test.name, parent);
    scopes.set(test, scope);
  }
  return scope;
}

function extendTests(prototype: Test): void {
  const { getRunArgs, runInAsyncScope, runHook, postRun } = prototype;

  prototype.getRunArgs = function () {
    const args = getRunArgs.call(this);
    testsByContext.set(args.ctx, this);
    return args;
  };

  prototype.runInAsyncScope = function (fn, context, ...args) {
    const run = (action: Function): unknown => runInAsyncScope.call(this, action, context, ...args);
    // The body of `describe` runs long before the suite does.
    if (this.reportedType === 'suite') return run(fn);
    const owner = this.hookType?.endsWith('Each') ? testsByContext.get(context) : (this.parentTest ?? this);
    if (!owner) return run(fn);
    const scope = scopeOf(owner);
    if (this.hookType !== 'before') scope.isInBody = owner === this;
    return run(() => callInScope(scope, () => Reflect.apply(fn, context, args)));
  };

  // Node runs the `after` step only for a test that has such a hook. The step takes time, so a file that has not
  // imported this package does without it.
  for (const method of ['pass', 'fail'] as const) {
    const original = prototype[method];
    prototype[method] = function (error) {
      if (isTrackingAsyncContext() && scopes.has(this) && this.hooks.after.length === 0)
        this.hooks.after.push({ run() {} });
      original.call(this, error);
    };
  }

  prototype.runHook = function (name, args) {
    const running = runHook.call(this, name, args);
    const scope = name === 'after' && scopes.get(this);
    if (!scope) return running;
    scope.failed ||= Boolean(this.error);
    // A timeout cancels the test.
    scope.timedOut ||= this.cancelled;
    return running.finally(() => endScope(scope));
  };

  prototype.postRun = function (...args) {
    const scope = this.parent ? scopes.get(this) : rootScope;
    // Node cancels a test from outside, and its `after` step is then still to come.
    if (!this.parent) leaveFile(this);
    if (scope && (!this.parent || !this.cancelled)) endUnobserved(scope);
    if (this.parent && !this.parent.parent) leaveFile(this);
    postRun.apply(this, args);
  };
}
