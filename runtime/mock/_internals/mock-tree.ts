/** What is done to the mock of an interface as a whole. */
import { findCallLog, type CallLog } from '../../reflect/calls/call-log.js';
import { clearMockFunction, isMockFunction, readForeignCalls } from '../../reflect/calls/mock-function-api.js';

/** The mock of an interface, with the mocks that are nested in it. */
export interface MockTree {
  readonly object: object;
  /** `mock.order.find`, for messages. */
  readonly path: string;
  /** Its own calls, if it is a function. */
  readonly log: CallLog | undefined;
  /** Whether it is a member such as `bind` or `toString`, which any function has. */
  readonly isInherited: boolean;
  listNested(): MockTree[];
}

/** Mocks may hold each other as overrides. */
const visiting = new Set<MockTree>();

export function listLogs(mock: MockTree): CallLog[] {
  const nested = mock.listNested().flatMap(listLogs);
  return mock.log ? [mock.log, ...nested] : nested;
}

export function clearMembers(mock: MockTree, removesImplementations: boolean): void {
  visitOnce(mock, () => {
    for (const nested of mock.listNested()) {
      if (nested.log) nested.log.clear(removesImplementations);
      else clearMembers(nested, removesImplementations);
    }
    for (const [, given] of listGivenMocks(mock)) clearMockFunction(given, removesImplementations);
  });
}

/** The path of a member, at any depth, that has been called. */
export function findCalledMember(mock: MockTree): string | undefined {
  for (const nested of mock.listNested()) {
    if (nested.isInherited) continue;
    const called = nested.log?.calls.length ? nested.path : findCalledMember(nested);
    if (called !== undefined) return called;
  }
  const called = listGivenMocks(mock).find(
    ([, given]) => (findCallLog(given)?.calls ?? readForeignCalls(given)!).length,
  );
  return called && joinPath(mock.path, called[0]);
}

export function joinPath(path: string, key: string | symbol): string {
  return typeof key === 'symbol' ? `${path}[${key.description}]` : `${path}.${key}`;
}

/** The mock functions that a test has made elsewhere, and put in this mock. */
function listGivenMocks(mock: MockTree): [string | symbol, unknown][] {
  const nested = new Set<unknown>(mock.listNested().map(({ object }) => object));
  return Reflect.ownKeys(mock.object).flatMap((key) => {
    const { value } = Object.getOwnPropertyDescriptor(mock.object, key)!;
    return isMockFunction(value) && !nested.has(value) ? [[key, value]] : [];
  });
}

function visitOnce(mock: MockTree, visit: () => void): void {
  if (visiting.has(mock)) return;
  visiting.add(mock);
  try {
    visit();
  } finally {
    visiting.delete(mock);
  }
}
