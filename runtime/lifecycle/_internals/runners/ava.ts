import { rootScope, type Scope } from '../../../scope/scope.js';
import { requireArrays, requireMethods } from './internals.js';
import { announceRunner, callInScope, checkScope, endScope, startScope } from './scopes.js';

/**
 * The parts of AVA that are used here. They are in runner.js and test.js of
 * https://unpkg.com/browse/ava@4.0.0/lib/ and https://unpkg.com/browse/ava@8.6.0/lib/
 */
interface Runnable {
  readonly isHook: boolean;
  readonly contextRef: object;
  readonly assertError?: unknown;
  /** What AVA's timer calls. It is set once the test has returned a promise. */
  finishDueToTimeout?: (() => void) | null;
  addTeardown(callback: () => unknown): void;
}
interface Task {
  readonly title: string;
}
export interface AvaRunner {
  readonly tasks: { readonly afterAlways: object[] };
  runTest(task: Task, contextRef: object): Promise<boolean>;
  runSingle(runnable: Runnable): Promise<unknown>;
  runHooks(tasks: object[], contextRef: object, options?: object): Promise<boolean>;
}

/**
 * Ends each test of AVA. Its hooks cannot pass an async context on to the test, and tests overlap by default, so this
 * extends its runner.
 */
export function installAvaHooks(prototype: AvaRunner): void {
  if (!announceRunner('ava')) return;
  requireMethods('ava', prototype, ['runTest', 'runSingle', 'runHooks']);
  const { runTest, runSingle, runHooks } = prototype;
  /** A test and its hooks share one `contextRef`. */
  const scopes = new WeakMap<object, Scope>();

  prototype.runTest = async function (task, contextRef) {
    const scope = startScope('test', task.title);
    scopes.set(contextRef, scope);
    const passed = await runTest.call(this, task, contextRef);
    return (await endAsHook(this, scope, contextRef, `end of ${task.title}`)) && passed;
  };

  prototype.runSingle = function (runnable) {
    const scope = scopes.get(runnable.contextRef) ?? rootScope;
    scope.isInBody = !runnable.isHook;
    // AVA reports a test before its `afterEach` hooks, so the checks run as the last of its teardowns.
    if (!runnable.isHook) {
      requireMethods('ava', runnable, ['addTeardown']);
      runnable.addTeardown(() => {
        scope.failed ||= Boolean(runnable.assertError);
        return checkScope(scope);
      });
    }
    const running = callInScope(scope, () => runSingle.call(this, runnable));
    if (scope !== rootScope) watchTimeout(runnable, scope);
    return running;
  };

  prototype.runHooks = async function (tasks, contextRef, options) {
    requireArrays('ava', this.tasks, ['afterAlways']);
    const passed = await runHooks.call(this, tasks, contextRef, options);
    if (tasks !== this.tasks.afterAlways) return passed;
    return (await endAsHook(this, rootScope, contextRef, 'end of the file')) && passed;
  };

  /** A failure is thrown again in a hook, so that AVA reports it in its own way. */
  async function endAsHook(runner: AvaRunner, scope: Scope, contextRef: object, title: string): Promise<boolean> {
    try {
      await endScope(scope);
      return true;
    } catch (error) {
      const hook = { title, args: [], metadata: { always: true }, implementation: () => Promise.reject(error) };
      return runHooks.call(runner, [hook], contextRef);
    }
  }
}

function watchTimeout(runnable: Runnable, scope: Scope): void {
  const finish = runnable.finishDueToTimeout;
  if (!finish) return;
  runnable.finishDueToTimeout = () => {
    scope.timedOut = true;
    finish();
  };
}
