import { describeRange } from '../../../../supported-versions.js';
import { UnprivateError } from '../../../errors.js';
import { isTrackingAsyncContext } from '../../../scope/current-scope.js';
import { leaveChecksToHooks } from '../../../scope/leftover-checks.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { findVersion, requireArrays } from './internals.js';
import { NestedSuites } from './nested-suites.js';
import { announceRunner, callInScope, checkScope, endScope, failWith, startScope, wrapFunction } from './scopes.js';
import { callAndWatch } from './watch-outcome.js';

/**
 * The parts of jest-circus that are used here. See https://unpkg.com/jest-circus@28.1.3/build/utils.js and
 * https://unpkg.com/jest-circus@30.5.2/build/jestAdapterInit.js
 */
interface Hook {
  type: 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';
  fn: Function;
}
interface Test {
  readonly type: 'test';
  readonly name: string;
  readonly concurrent: boolean;
  readonly failing: boolean;
  readonly errors: unknown[];
  fn: Function;
}
interface Block {
  readonly type: 'describeBlock';
  readonly name: string;
  readonly hooks: Hook[];
  readonly children: (Block | Test)[];
}

export type Globals = Record<Hook['type'], (fn: (this: object) => unknown) => void>;

const suites = new NestedSuites();
const started = new WeakMap<Scope, Test>();
/** How many of the functions of a test, its hooks included, have not finished. */
const unfinished = new WeakMap<Scope, number>();

/** Ends each test and suite of the Jest test file that is about to load. */
export function installJestHooks(globals: Globals): void {
  if (!announceRunner('jest')) return;
  const root = findRootBlock();
  requireArrays('jest', root, ['hooks', 'children']);
  leaveChecksToHooks();
  const count = root.hooks.length;
  globals.beforeAll(() => {
    const own = root.hooks.slice(count, count + 3);
    followBlock(root, own);
    runLast(root.hooks.slice(count), 'afterEach');
    runLast(root.hooks.slice(count), 'afterAll');
  });
  globals.afterEach(function () {
    return endTest(suites.test(this));
  });
  globals.afterAll(() => endScope(rootScope));
}

/** Jest's event handlers are out of reach of a setup file before version 30, but its tree of tests is on a global. */
function findRootBlock(): Block {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  if (key) return (Reflect.get(globalThis, key) as { rootDescribeBlock: Block }).rootDescribeBlock;
  const jest = `Jest ${findVersion('jest') ?? '(version unknown)'}`;
  throw new UnprivateError(`unprivate/jest-setup did not find the state of jest-circus in ${jest}.`, {
    hint: `List it in "setupFilesAfterEnv", not in "setupFiles", and use the default "testRunner" of ${describeRange('jest')}.`,
  });
}

/** Jest has listed the hook objects by now, so the first one gets to the end by trading contents with the others. */
function runLast(hooks: Hook[], type: Hook['type']): void {
  const listed = hooks.filter((hook) => hook.type === type);
  const contents = listed.map((hook) => ({ ...hook }));
  for (const [index, hook] of listed.entries()) Object.assign(hook, contents[(index + 1) % listed.length]);
}

function followBlock(block: Block, own: Hook[]): void {
  for (const hook of block.hooks.filter((candidate) => !own.includes(candidate))) {
    const isForTest = hook.type.endsWith('Each');
    hook.fn = wrapFunction(hook.fn, (call, context, args) => {
      const scope = isForTest ? suites.test(context) : suites.innermost;
      scope.isInBody = false;
      return isForTest ? callInTest(scope, call, args) : callInScope(scope, call);
    });
  }
  for (const child of block.children) {
    if (child.type === 'test') {
      followTest(child);
      continue;
    }
    followBlock(child, own);
    child.hooks.unshift({ ...own[0]!, type: 'beforeAll', fn: () => suites.enter(child.name) });
    child.hooks.push({ ...own[0]!, type: 'afterAll', fn: () => suites.leave() });
  }
}

function followTest(test: Test): void {
  test.fn = wrapFunction(test.fn, (call, context: object, args) => {
    if (test.concurrent) return runAlone(test, call, context ? suites.innermost : rootScope);
    const scope = suites.test(context, test.name);
    started.set(scope, test);
    scope.isInBody = true;
    const result = callInTest(scope, call, args);
    // Only what its own function throws satisfies `test.failing`.
    const isChecked = test.failing && test.fn.length === 0;
    return isChecked ? thenCheck(scope, result) : result;
  });
}

/** Jest reports a timeout as it does any other failure. But only then does it go on before the function has finished. */
function callInTest(scope: Scope, call: () => unknown, args: unknown[]): unknown {
  if (!isTrackingAsyncContext()) return call();
  const others = unfinished.get(scope) ?? 0;
  unfinished.set(scope, others + 1);
  const finish = (): void => void unfinished.set(scope, others);
  return callAndWatch(() => callInScope(scope, call), args, finish);
}

async function thenCheck(scope: Scope, result: unknown): Promise<void> {
  await result;
  await checkScope(scope);
}

/** A concurrent test gets no hooks. Jest 29 also starts it apart from its suite, at the top of the file and with no `this`. */
async function runAlone(test: Test, call: () => unknown, parent: Scope): Promise<void> {
  const scope = startScope('test', test.name, parent);
  scope.isInBody = true;
  try {
    await callInScope(scope, call);
  } catch (error) {
    return failWith(scope, error);
  }
  return endScope(scope);
}

function endTest(scope: Scope): void | Promise<void> {
  const test = started.get(scope);
  scope.timedOut = Boolean(unfinished.get(scope));
  scope.failed ||= !test || test.failing || test.errors.length > 0;
  if (!test?.failing) return endScope(scope);
  // The test has failed as it should, and expectations that it did not get to meet are part of that.
  return Promise.resolve()
    .then(() => checkScope(scope))
    .catch(() => {})
    .then(() => endScope(scope));
}
