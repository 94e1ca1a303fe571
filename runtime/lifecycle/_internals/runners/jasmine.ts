import { UnprivateError } from '../../../errors.js';
import { isTrackingAsyncContext } from '../../../scope/current-scope.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { NestedSuites } from './nested-suites.js';
import { announceRunner, callInScope, endScope, wrapFunction } from './scopes.js';
import { callAndWatch } from './watch-outcome.js';

const suites = new NestedSuites();

/**
 * Ends each spec and suite of Jasmine. Its objects are frozen and its parallel mode takes no reporter from a helper,
 * so the global functions that declare specs are wrapped. Nothing here is private to Jasmine.
 */
export function installJasmineHooks(): void {
  const globals = globalThis as unknown as Record<string, Function>;
  if (!('jasmine' in globalThis)) {
    throw new UnprivateError('unprivate/jasmine was loaded before Jasmine.', {
      hint: 'List it under "requires" in the Jasmine config, or pass --require=unprivate/jasmine to jasmine.',
    });
  }
  if (!announceRunner('jasmine')) return;
  const { beforeAll, afterAll, afterEach } = globals;
  // Jasmine runs these hooks latest first, so the ones that are added before the user's run after them.
  afterEach!(function (this: object) {
    return endScope(suites.test(this));
  });
  try {
    afterAll!(() => endScope(rootScope));
  } catch {
    // The parallel mode has no hook for the end of a file. There, a top-level suite ends what its file has set up.
    endsRoot = true;
  }

  const wrapArgument = (names: string[], around: Around): void => {
    for (const name of names) {
      const declare = globals[name]!;
      const wrap = (value: unknown, [title]: unknown[]): unknown =>
        typeof value === 'function'
          ? wrapFunction(value, (call, self, args) => around(call, self, args, String(title)))
          : value;
      globals[name] = (...args: unknown[]): unknown => declare(...args.map((value) => wrap(value, args)));
    }
  };
  wrapArgument(['describe', 'fdescribe'], (call, _self, _args, title) => {
    beforeAll!(() => suites.enter(title));
    afterAll!(leaveSuite);
    return call();
  });
  wrapArgument(['beforeAll', 'afterAll'], (call) => callInScope(suites.innermost, call));
  wrapArgument(['beforeEach', 'afterEach'], (call, self, args) => callInSpec(suites.test(self), false, call, args));
  wrapArgument(['it', 'fit'], (call, self, args, title) => callInSpec(suites.test(self, title), true, call, args));
}

type Around = (call: () => unknown, self: object, args: unknown[], title: string) => unknown;

let endsRoot = false;

async function leaveSuite(): Promise<void> {
  try {
    await suites.leave();
  } finally {
    if (endsRoot && suites.innermost === rootScope) await endScope(rootScope);
  }
}

/** Jasmine does not tell a hook how the spec went. So the scope counts as timed out until the spec has finished. */
function callInSpec(scope: Scope, isBody: boolean, call: () => unknown, args: unknown[]): unknown {
  scope.isInBody = isBody;
  if (!isBody || !isTrackingAsyncContext()) return callInScope(scope, call);
  const finish = (failed: boolean): void => {
    if (!scope.ended) Object.assign(scope, { failed, timedOut: false });
  };
  Object.assign(scope, { failed: true, timedOut: true });
  return callAndWatch(() => callInScope(scope, call), args, finish);
}
