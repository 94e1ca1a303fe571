/** The `mock` property of a mock function, which the matchers of Jest and Vitest read. */
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';
import type { CallLog, RecordedCall } from './call-log.js';

interface MockState {
  readonly calls: unknown[][];
}

const states = new WeakMap<CallLog, MockState>();

export function readMockState(log: CallLog): MockState {
  if (!states.has(log)) states.set(log, createMockState(log));
  return states.get(log)!;
}

/** The calls for an assertion to check. It refuses a whole mock, on which "was not called" would always hold. */
export function readCheckedCalls(log: CallLog): readonly RecordedCall[] {
  const member = log.mockMethod?.findCalledMember();
  if (member === undefined) return log.calls;
  throw new UnprivateError(`This checks the calls of ${log.label} as a function, but it was used as an object.`, {
    hint:
      `Check a method, such as ${member}, or forbid all calls with createStrictMock(). ` +
      'For a function that has methods, use callsTo(mock).',
  });
}

function createMockState(log: CallLog): MockState {
  const readCalls = cacheList(log, (call) => call.args);
  const readContexts = cacheList(log, (call) => call.self);
  const readOrders = cacheList(log, (call) => call.order);
  const readResults = cacheList(log, (call) => call.result);
  const state = {
    get calls() {
      return readCalls();
    },
    get lastCall() {
      return readCheckedCalls(log).at(-1)?.args;
    },
    get contexts() {
      return readContexts();
    },
    get instances() {
      return readContexts();
    },
    get invocationCallOrder() {
      return readOrders();
    },
    get results() {
      return readResults();
    },
    get settledResults() {
      const { readSettled } = loadLate(() => require('./settled-results.js')) as typeof import('./settled-results.js');
      return readCheckedCalls(log).map((call) => readSettled(call.result));
    },
  };
  // The `spyOn()` of Vitest 3 calls this on any mock function that it replaces:
  // https://unpkg.com/@vitest/spy@3.2.7/dist/index.js (spyOn)
  return Object.defineProperty(state, '_state', { value: () => undefined });
}

/** Lists one part of each call. The list is kept until the calls change, since a loop reads `mock.calls[i]` each time. */
function cacheList<Part>(log: CallLog, pick: (call: RecordedCall) => Part): () => Part[] {
  let source: readonly RecordedCall[] | undefined;
  let list: Part[] = [];
  let length = 0;
  return () => {
    const calls = readCheckedCalls(log);
    // A test may have shortened the list, as with `pop()`.
    if (calls !== source || list.length !== length) list = calls.map(pick);
    else if (calls.length > length) list = list.concat(calls.slice(length).map(pick));
    source = calls;
    length = calls.length;
    return list;
  };
}
