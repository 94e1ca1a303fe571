/**
 * Jasmine's `toHaveBeenCalled` and its relatives accept only its own spies, which it tells by `instanceof` (`isSpy` in
 * https://unpkg.com/jasmine-core@5.13.0/lib/jasmine-core/jasmine.js, versions 5 to 7). For a function of ours, they
 * are run on a spy of Jasmine's that holds the same calls.
 */
import { findCallLog } from './call-log.js';
import { takeCallOrderFrom } from './call-order.js';
import { isJasmineSpy, type JasmineSpy } from './mock-function-api.js';
import { readCheckedCalls } from './mock-state.js';

type Expect = (actual: unknown) => any;

interface JasmineGlobals {
  readonly jasmine: { createSpy(name: string): JasmineSpy };
  expect: Expect;
}

const globals = globalThis as unknown as JasmineGlobals;

export function connectJasmineMocks(): void {
  const { expect } = globals;
  globals.expect = (actual) => (findCallLog(actual) || isJasmineSpy(actual) ? adapt(expect, actual) : expect(actual));
  shareCallOrder();
}

/** The expectation for `actual`, in which the call matchers see spies of Jasmine's. */
function adapt(expect: Expect, actual: unknown): object {
  return new Proxy(expect(actual) as object, {
    get(expectation, key): unknown {
      if (key === 'not') return adapt((value) => expect(value).not, actual);
      if (key === 'withContext') return (text: string) => adapt((value) => expect(value).withContext(text), actual);
      if (!String(key).startsWith('toHaveBeenCalled')) return Reflect.get(expectation, key);
      return (...args: unknown[]): unknown => {
        const expected = key === 'toHaveBeenCalledBefore' ? args.map(toJasmineSpy) : args;
        return expect(toJasmineSpy(actual))[key](...expected);
      };
    },
  });
}

function toJasmineSpy(value: unknown): unknown {
  const log = findCallLog(value);
  if (!log) return value;
  const spy = createSpy(log.label);
  for (const { self, args, order } of readCheckedCalls(log)) {
    spy.apply(self, args);
    spy.calls.mostRecent().invocationOrder = order;
  }
  return spy;
}

function shareCallOrder(): void {
  let counter: JasmineSpy | undefined;
  let earlyOrder = Number.MIN_SAFE_INTEGER;
  takeCallOrderFrom(() => {
    try {
      counter ??= createSpy('call order');
    } catch {
      // Jasmine makes no spy before the first spec or hook, so this call comes before those of all its spies.
      return earlyOrder++;
    }
    counter.calls.reset();
    counter();
    return counter.calls.mostRecent().invocationOrder;
  });
}

/** A spy that does nothing, whatever default strategy the user has set. */
function createSpy(name: string): JasmineSpy {
  return globals.jasmine.createSpy(name).and.stub();
}
