import { startingScope, trackAsyncContext } from '../../../scope/current-scope.js';
import { leaveChecksToHooks } from '../../../scope/leftover-checks.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { followEachHooks, type EachHooks } from './each-hooks.js';
import { NestedSuites } from './nested-suites.js';
import { announceRunner, callInScope, endScope, startScope } from './scopes.js';

type Run = () => Promise<void>;

interface Context {
  readonly task: { readonly name: string; readonly result?: { readonly state?: string } };
  readonly signal: { readonly aborted: boolean };
}

/** The parts of `bun:test` that are used here. Older versions have no `aroundEach` and `aroundAll`. */
export interface BunTest extends EachHooks {
  describe: Function;
  test: Function;
  it: Function;
  beforeAll(hook: () => void): void;
  afterAll(hook: () => unknown): void;
  aroundEach?(hook: (run: Run, context: Context) => unknown): void;
  aroundAll?(hook: (run: Run) => unknown): void;
}

/**
 * Ends each test, suite and file of `bun test`. A preload's own `beforeAll` and `afterAll` run only once for all files,
 * so the functions that declare tests are wrapped to add hooks to each file and suite.
 */
export function installBunHooks(bun: BunTest): void {
  if (!announceRunner('bun')) return;
  leaveChecksToHooks();
  const { aroundAll, aroundEach, beforeAll, afterAll } = bun;
  const suites = new NestedSuites();
  if (aroundEach) {
    trackAsyncContext();
    aroundEach((run, { task, signal }) =>
      runThenEnd(startScope('test', task.name, startingScope()), run, { task, signal }),
    );
  } else followEachHooks(bun, suites);

  let file: string | undefined;
  const followFile = (): void => {
    const { main } = Reflect.get(globalThis, 'Bun') as { main: string };
    if (file === main) return;
    file = main;
    if (aroundAll) aroundAll((run) => runThenEnd(rootScope, run));
    else beforeAll(() => afterAll(() => endScope(rootScope)));
  };
  const followSuite = (name: string, body: Function): Function => {
    // Older versions take no proxy for a function.
    const declare = (...args: unknown[]): unknown => {
      if (aroundAll) aroundAll((run) => runThenEnd(startScope('suite', name, startingScope()), run));
      else beforeAll(() => suites.enter(name));
      const result: unknown = body(...args);
      if (!aroundAll) afterAll(() => suites.leave());
      return result;
    };
    return Object.defineProperty(declare, 'length', { value: body.length });
  };

  for (const key of ['describe', 'test', 'it'] as const) {
    bun[key] = interceptArguments(bun[key], (args) => {
      followFile();
      const body = args.at(-1);
      if (key !== 'describe' || typeof body !== 'function') return args;
      return args.with(-1, followSuite(typeof args[0] === 'string' ? args[0] : '', body));
    });
  }
}

async function runThenEnd(scope: Scope, run: Run, context?: Context): Promise<void> {
  try {
    await callInScope(scope, run);
  } finally {
    if (context)
      Object.assign(scope, { failed: context.task.result?.state === 'fail', timedOut: context.signal.aborted });
    await endScope(scope);
  }
}

/** Wraps a function such as `describe` along with its variants: `describe.skip`, `describe.each(rows)` and so on. */
function interceptArguments(declare: Function, change: (args: unknown[]) => unknown[], owner?: Function): Function {
  const wrapResult = (value: unknown, from?: Function): unknown =>
    typeof value === 'function' ? interceptArguments(value, change, from) : value;
  return new Proxy(declare, {
    get: (target, key) =>
      key in Function.prototype ? Reflect.get(target, key) : wrapResult(Reflect.get(target, key), target),
    apply: (target, _self, args) => wrapResult(Reflect.apply(target, owner, change(args))),
  });
}
