import { UnprivateError } from '../../../errors.js';
import { rootScope, type Scope } from '../../../scope/scope.js';
import { NestedSuites } from './nested-suites.js';
import {
  announceRunner,
  callInScope,
  checkScope,
  endScope,
  failWith,
  noteFailure,
  startScope,
  wrapFunction,
} from './scopes.js';

/** The parts of jest-circus 29 and 30 that are used here. */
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

/** Ends each test and suite of the Jest test file that is about to load. */
export function installJestHooks(globals: Globals): void {
  if (!announceRunner('jest')) return;
  const root = findRootBlock();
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

/** Jest's event handlers are out of reach of a setup file in version 29, but its tree of tests is on a global. */
function findRootBlock(): Block {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  if (key) return (Reflect.get(globalThis, key) as { rootDescribeBlock: Block }).rootDescribeBlock;
  throw new UnprivateError('unprivate/jest-setup did not find the state of jest-circus.', {
    hint: 'List it in "setupFilesAfterEnv", not in "setupFiles", and use the default "testRunner".',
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
    hook.fn = wrapFunction(hook.fn, (call, context) => {
      const scope = isForTest ? suites.test(context) : suites.innermost;
      scope.isInBody = false;
      return callInScope(scope, call);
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
  test.fn = wrapFunction(test.fn, (call, context: object) => {
    if (test.concurrent) return runAlone(test, call, context ? suites.innermost : rootScope);
    const scope = suites.test(context, test.name);
    started.set(scope, test);
    scope.isInBody = true;
    // Only what its own function throws satisfies `test.failing`.
    const isChecked = test.failing && test.fn.length === 0;
    return isChecked ? thenCheck(scope, callInScope(scope, call)) : callInScope(scope, call);
  });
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
  for (const error of started.get(scope)?.errors ?? []) noteFailure(scope, [error].flat()[0]);
  scope.failed ||= !started.has(scope) || started.get(scope)!.failing;
  if (!started.get(scope)?.failing) return endScope(scope);
  // The test has failed as it should, and expectations that it did not get to meet are part of that.
  return Promise.resolve()
    .then(() => checkScope(scope))
    .catch(() => {})
    .then(() => endScope(scope));
}
