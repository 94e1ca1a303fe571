import { rootScope, type Scope } from '../../../scope/index.js';
import { endRootUnobserved } from './end-root.js';
import { announceRunner, callInScope, checkScope, endScope, startScope, wrapFunction } from './scopes.js';

/** The parts of tap 18 and later that are used here. */
interface Test {
  readonly name: string;
  readonly timedOut: boolean;
  cb?: Function;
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
}

function followRoot(root: Test): void {
  follow(root, rootScope);
  root.prependListener('complete', endRootUnobserved);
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
  const { runMain, cb } = test;
  // A spawned process or a worker has no function.
  if (!cb) return;
  test.runMain = (done) => {
    const scope = startScope('test', test.name, parentScope);
    follow(test, scope);
    test.cb = wrapFunction(cb, (call) => ((scope.isInBody = true), callInScope(scope, call)));
    const goOn = (): void => callInScope(parentScope, done);
    const end = (): void => {
      scope.timedOut = test.timedOut;
      const ending = callInScope(scope, () => reportTo(parent, () => endScope(scope)));
      if (ending) void ending.then(goOn);
      else goOn();
    };
    callInScope(scope, () => runMain.call(test, end));
  };
}

function reportTo(test: Test, action: () => void | Promise<void>): void | Promise<void> {
  const fail = (error: unknown): void => {
    const { message, stack = '' } = error as Error;
    const frames = stack.slice(stack.indexOf(message) + message.length).trimStart();
    test.fail(message.split('\n')[0]!, { message, stack: frames, at: null });
  };
  try {
    return action()?.catch(fail);
  } catch (error) {
    return fail(error);
  }
}
