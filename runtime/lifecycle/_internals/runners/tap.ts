import { isNewerThanTested, isTooOld } from '../../../../supported-versions.js';
import { checkAtExit } from '../../../scope/process-exit.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { listFrames } from '../error-text.js';
import { endUnobserved } from './end-unobserved.js';
import { findVersion, requireMethods, unsupportedRunner } from './internals.js';
import { announceRunner, callInScope, checkScope, endScope, resumeInScope, startScope } from './scopes.js';

/**
 * The parts of tap that are used here. They are in tap.js and test-base.js of
 * https://unpkg.com/browse/@tapjs/core@1.5.4/dist/esm/ (tap 18) and https://unpkg.com/browse/@tapjs/core@4.0.0/dist/esm/
 */
interface Test {
  readonly name: string;
  readonly timedOut: boolean;
  readonly cb?: Function;
  readonly hook: { runInAsyncScope(fn: Function, self: unknown, ...args: unknown[]): unknown };
  main(done: () => void): void;
  passing(): boolean;
  runMain(done: () => void): void;
  onbeforeend?(): unknown;
  fail(message: string, extra: object): void;
  on(event: string, listener: (test: Test) => void): unknown;
  prependListener(event: string, listener: () => void): unknown;
}

/** Where tap keeps its root test, for its CommonJS and ES module builds to share. */
const ROOT_TEST = Symbol.for('TAP private constructor');

/** Ends each test of tap. It waits for the test file to load tap, since loading the other build would take as long again. */
export function installTapHooks(): void {
  if (!announceRunner('tap')) return;
  const root = Reflect.get(globalThis, ROOT_TEST) as Test | undefined;
  if (root) return followRoot(root);
  Object.defineProperty(globalThis, ROOT_TEST, {
    configurable: true,
    set(value: Test) {
      Object.defineProperty(globalThis, ROOT_TEST, { value, configurable: true, writable: true });
      followRoot(value);
    },
  });
  checkAtExit(describeMissedTests);
}

/** A test file need not load tap at all. So only an unsupported version of it is blamed for state that never ended. */
function describeMissedTests(): string | undefined {
  if (Reflect.get(globalThis, ROOT_TEST) || !rootScope.hasTasks) return undefined;
  const version = findVersion('tap');
  const isUnsupported = version && (isTooOld('tap', version) || isNewerThanTested('tap', version));
  return isUnsupported ? unsupportedRunner('tap', 'its root test was not found').message : undefined;
}

function followRoot(root: Test): void {
  requireMethods('tap', root, ['main', 'runMain', 'passing', 'fail', 'on', 'prependListener']);
  follow(root, rootScope);
  root.prependListener('complete', () => endUnobserved(rootScope));
}

/** The checks run when the test has no more to do, which is the last moment at which it can fail. */
function follow(test: Test, scope: Scope): void {
  test.on('subtestAdd', (subtest) => followSubtest(subtest, test, scope));
  const { onbeforeend } = test;
  test.onbeforeend = () => {
    const check = (): unknown => {
      Object.assign(scope, { failed: !test.passing(), isInBody: false });
      return reportTo(test, () => checkScope(scope));
    };
    const result = onbeforeend?.call(test) as Promise<unknown> | undefined;
    return typeof result?.then === 'function' ? result.then(check) : check();
  };
}

/** `runMain` includes the `beforeEach` and `afterEach` hooks. */
function followSubtest(test: Test, parent: Test, parentScope: Scope): void {
  const { runMain, main } = test;
  // A spawned process or a worker has no function.
  if (!test.cb) return;
  requireMethods('tap', test.hook, ['runInAsyncScope']);
  test.runMain = (done) => {
    const scope = startScope('test', test.name, parentScope);
    follow(test, scope);
    keepInScope(test, scope);
    test.main = (afterMain) => {
      scope.isInBody = true;
      main.call(test, () => callInScope(scope, afterMain));
    };
    const goOn = (): void => resumeInScope(parentScope, done);
    let isOver = false;
    const end = (): void => {
      // After a timeout, tap calls this again when the test's function has finished.
      if (isOver) return;
      isOver = true;
      scope.timedOut = test.timedOut;
      const ending = callInScope(scope, () => reportTo(parent, () => endScope(scope)));
      if (ending) void ending.then(goOn);
      else goOn();
    };
    callInScope(scope, () => runMain.call(test, end));
  };
}

/** tap calls `main`, and inside it the test's function, each in the async context in which the test was declared. */
function keepInScope({ hook }: Test, scope: Scope): void {
  const { runInAsyncScope } = hook;
  hook.runInAsyncScope = (fn, self, ...args) =>
    runInAsyncScope.call(hook, () => callInScope(scope, () => Reflect.apply(fn, self, args)), self);
}

function reportTo(test: Test, action: () => void | Promise<void>): void | Promise<void> {
  const fail = (error: unknown): void => {
    const { message } = error as Error;
    const frames = listFrames(error as Error)
      .map((frame) => frame.replace(/^\s+at /, ''))
      .join('\n');
    test.fail(message.split('\n')[0]!, { error: message, stack: frames, diagnostic: true });
  };
  try {
    return action()?.catch(fail);
  } catch (error) {
    return fail(error);
  }
}
