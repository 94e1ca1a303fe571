/**
 * Bun's `toHaveBeenCalled` and its relatives are native, and accept only Bun's own mock functions. Where one of them
 * refuses a function of ours, it is run again on a mock function of Bun's that holds the same calls.
 */
import { currentScope } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { findCallLog } from './call-log.js';
import { isCallOrderShared, shareCallOrder } from './call-order.js';
import { readCheckedCalls } from './mock-state.js';
import { followResets, type RunnerMock, type RunnerMocks } from './runner-resets.js';

type Matchers = Record<string, (...args: unknown[]) => unknown>;

interface BunTest {
  mock(): RunnerMock & { mock: Record<string, unknown[]>; mockName(name: string): void };
  jest: RunnerMocks;
  vi?: object;
  expect: {
    (value?: unknown): Matchers & { not: Matchers };
    extend(matchers: object): void;
    assertions(count: number): void;
  };
}

let isDone = false;

/** Connects Bun's matchers and resets to our mocks. Does nothing outside Bun, and after the first time. */
export function connectBunMocks(): void {
  if (isDone) return;
  isDone = true;
  if (!('Bun' in globalThis)) return;
  const bun = process.getBuiltinModule('bun:test') as BunTest | undefined;
  if (!bun) return;
  if (!isCallOrderShared()) shareCallOrder(bun.mock());
  followResets(bun.jest, [bun.jest, bun.mock, bun.vi ?? {}]);
  const allowExtraAssertion = trackAssertionCount(bun.expect);
  // Only a custom matcher can read the value that was given to `expect()`.
  bun.expect.extend({
    unprivateReceived(this: { isNot: boolean }, value: unknown, report: (value: unknown, isNot: boolean) => void) {
      report(value, this.isNot);
      return { pass: !this.isNot };
    },
  });
  const matchers = Object.getPrototypeOf(bun.expect()) as Matchers;
  for (const name of Object.getOwnPropertyNames(matchers).filter((name) => /Called|Return|Resolved/.test(name))) {
    const native = matchers[name]!;
    matchers[name] = function matcher(this: Matchers, ...args: unknown[]): unknown {
      try {
        return native.apply(this, args);
      } catch (error) {
        if (!String(error).includes('must be a mock function')) throw error;
        let received: unknown;
        let isNot: unknown;
        this.unprivateReceived!((...seen: unknown[]) => ([received, isNot] = seen));
        allowExtraAssertion();
        const comparesOrder = /Before|After/.test(name);
        if (!findCallLog(received) && !(comparesOrder && findCallLog(args[0]))) throw error;
        const again = bun.expect(toBunMock(bun, received));
        allowExtraAssertion();
        const expected = comparesOrder ? args.map((argument) => toBunMock(bun, argument)) : args;
        return native.apply(isNot ? again.not : again, expected);
      }
    };
  }
}

function toBunMock(bun: BunTest, value: unknown): unknown {
  const log = findCallLog(value);
  if (!log) return value;
  const copy = bun.mock();
  copy.mockName(log.label);
  for (const { args, result, order } of readCheckedCalls(log)) {
    (copy.mock.calls as unknown[]).push(args);
    copy.mock.results!.push(result);
    (copy.mock.invocationCallOrder as number[] | undefined)?.push(order);
  }
  return copy;
}

/** Bun counts each matcher that runs. Returns a function that raises the test's `expect.assertions(n)` by one. */
function trackAssertionCount(expect: BunTest['expect']): () => void {
  const { assertions } = expect;
  const counts = new WeakMap<Scope, { wanted?: number; extra: number }>();
  const update = (extra: number, wanted?: number): void => {
    const scope = currentScope();
    const known = scope.kind === 'test' ? counts.get(scope) : undefined;
    const count = { wanted: wanted ?? known?.wanted, extra: extra + (known?.extra ?? 0) };
    if (scope.kind === 'test') counts.set(scope, count);
    if (count.wanted !== undefined) assertions(count.wanted + count.extra);
  };
  expect.assertions = (wanted) => update(0, wanted);
  return () => update(1);
}
