/**
 * Jest and Vitest take any function with these members for one of their mock functions. Their matchers read `mock`.
 * Their `spyOn()` returns such a function as it is, so the methods that configure a spy are needed too.
 */
import { undoAfterTest } from '../../scope/test-end.js';
import { attachCallLog, findCallLog, type CallLog } from './call-log.js';
import { readMockState } from './mock-state.js';

/** The prototype of a mock method and of a stub's handle. A stub in a method's place serves it through its Proxy. */
export const MOCK_FUNCTION_API = Object.create(Function.prototype) as object;

function logOf(mockFunction: unknown): CallLog {
  return findCallLog(mockFunction)!;
}

function define(name: string | symbol, value: unknown): void {
  Object.defineProperty(MOCK_FUNCTION_API, name, { value, writable: true, configurable: true });
}

function defineGetter(name: string, read: (log: CallLog | undefined) => unknown): void {
  Object.defineProperty(MOCK_FUNCTION_API, name, {
    get(this: unknown) {
      return read(findCallLog(this));
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
    configurable: true,
  });
}

/** Defines a method that returns the mock function, for chaining. */
function defineChained(name: string, action: (log: CallLog, argument: any) => unknown): void {
  define(name, function (this: unknown, argument: unknown) {
    action(logOf(this), argument);
    return this;
  });
}

const IMPLEMENTATIONS: Record<string, (argument: any) => Function> = {
  mockImplementation: (implementation: Function | undefined) => implementation ?? (() => {}),
  mockReturnValue: (value) => () => value,
  mockResolvedValue: (value) => () => Promise.resolve(value),
  mockRejectedValue: (error) => () => Promise.reject(error),
  mockThrow: (error) => () => {
    throw error;
  },
};

for (const [name, create] of Object.entries(IMPLEMENTATIONS)) {
  defineChained(name, (log, argument) => log.addImplementation(create(argument), false));
  defineChained(`${name}Once`, (log, argument) => log.addImplementation(create(argument), true));
}
defineChained('mockReturnThis', (log) => log.addImplementation(returnThis, false));
defineChained('mockName', rename);
defineChained('mockClear', (log) => log.clear(false));
defineChained('mockReset', (log) => log.clear(true));
defineChained('mockRestore', (log) => log.clear(true));
define('getMockName', function (this: unknown) {
  return logOf(this).label;
});
define('getMockImplementation', function (this: unknown) {
  return logOf(this).findImplementation()?.run;
});
define('withImplementation', function (this: unknown, implementation: Function, callback: () => unknown) {
  const remove = logOf(this).addImplementation(implementation, false);
  const result = callback() as PromiseLike<unknown> | undefined;
  return typeof result?.then === 'function' ? result.then(remove) : remove();
});
// The `spyOn()` of Vitest 3 and older looks into this property of any mock function that it replaces:
// https://unpkg.com/tinyspy@4.0.6/dist/index.js
define(Symbol.for('tinyspy:spy'), Object.freeze({}));
// `bind()` gives its result the same prototype, so a function may inherit these and have no log.
defineGetter('_isMockFunction', (log) => log !== undefined);
defineGetter('mock', (log) => log && readMockState(log));

function returnThis(this: unknown): unknown {
  return this;
}

function rename(log: CallLog, name: string): void {
  const { label } = log;
  log.label = name;
  undoAfterTest(() => (log.label = label));
}

/** Binds a function. If it is a stub or a mock method, matchers accept the result in its place. */
export function bindWithCallLog(method: Function, self: object): (...args: unknown[]) => unknown {
  const bound = Function.prototype.bind.call(method, self) as (...args: unknown[]) => unknown;
  if (findCallLog(method)) attachCallLog(Object.setPrototypeOf(bound, MOCK_FUNCTION_API), () => findCallLog(method)!);
  return bound;
}

/** Whether a function records its calls: one of ours, or one of Jest, Vitest, Bun, Jasmine, Sinon or `node:test`. */
export function isMockFunction(value: unknown): boolean {
  return findCallLog(value) !== undefined || readForeignCalls(value) !== undefined;
}

/** The arguments of each call of another library's mock function. Undefined for any other value. */
export function readForeignCalls(value: any): unknown[][] | undefined {
  if (typeof value !== 'function' || findCallLog(value)) return undefined;
  if (value._isMockFunction === true) return [...value.mock.calls];
  if (value.isSinonProxy === true) return [...value.args];
  if (isJasmineSpy(value)) return value.calls.allArgs();
  return isNodeTestMock(value) ? value.mock.calls.map((call) => call.arguments) : undefined;
}

/** Clears or resets a mock function of any library. Does nothing with another value. */
export function clearMockFunction(value: any, removesImplementations: boolean): void {
  if (!isMockFunction(value)) return;
  if (value._isMockFunction === true) value[removesImplementations ? 'mockReset' : 'mockClear']();
  else if (value.isSinonProxy === true) value[removesImplementations && value.reset ? 'reset' : 'resetHistory']();
  else if (isJasmineSpy(value)) value.calls.reset();
  else value.mock.resetCalls();
}

export interface JasmineSpy {
  (...args: unknown[]): unknown;
  readonly and: { stub(): JasmineSpy };
  readonly calls: {
    allArgs(): unknown[][];
    all(): { invocationOrder: number }[];
    mostRecent(): { invocationOrder: number };
    reset(): void;
  };
}

export function isJasmineSpy(value: any): value is JasmineSpy {
  return typeof value === 'function' && Object.hasOwn(value, 'and') && typeof value.calls?.allArgs === 'function';
}

interface NodeTestMock {
  readonly mock: { readonly calls: { arguments: unknown[] }[]; mockImplementation(fake: Function): void };
}

export function isNodeTestMock(value: unknown): value is NodeTestMock {
  return (value as { mock?: object } | undefined)?.mock?.constructor?.name === 'MockFunctionContext';
}
