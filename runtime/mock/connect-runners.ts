/** Lets the mock tools of Jest, Vitest and Jasmine reach our mocks and stubs. */
import { readOpaqueLabel } from '../compare/opaque-objects.js';
import { findCallLog } from '../reflect/calls/call-log.js';
import { shareCallOrder } from '../reflect/calls/call-order.js';
import { followJestResets, followResets, type RunnerMocks } from '../reflect/calls/runner-resets.js';

export { connectJasmineMocks } from '../reflect/calls/jasmine-matchers.js';

interface Expect {
  addSnapshotSerializer(serializer: object): void;
}

const connected = new WeakSet<RunnerMocks>();

export function connectJestMocks({ jest, expect }: { jest: RunnerMocks; expect: Expect }): void {
  shareCallOrder(jest.fn());
  followJestResets(jest);
  expect.addSnapshotSerializer(wholeMockSerializer);
}

export function connectVitestMocks({ vi, expect }: { vi: RunnerMocks; expect: Expect }): void {
  // Without isolation, the files of one worker share `vi` and the serializers.
  if (connected.has(vi)) return;
  connected.add(vi);
  shareCallOrder(vi.fn());
  followResets(vi, [vi]);
  expect.addSnapshotSerializer(wholeMockSerializer);
  // Vitest 3 to 5 refuse a name that is not `in` the object, as a member of an interface mock is not until it is set up:
  // https://unpkg.com/@vitest/spy@4.1.12/dist/index.js (spyOn)
  const { spyOn } = vi;
  vi.spyOn = (object: Record<PropertyKey, unknown>, key: PropertyKey, ...rest: unknown[]): unknown => {
    const isMissingMember = readOpaqueLabel(object) !== undefined && !(key in object);
    if (isMissingMember) findCallLog(object[key])?.mockMethod?.noteSetUp();
    return spyOn(object, key, ...rest);
  };
}

/** The runner's own serializer would read the calls of a whole mock, which is refused. This prints what it would. */
const wholeMockSerializer = {
  test: (value: unknown): boolean => findCallLog(value)?.mockMethod?.findCalledMember() !== undefined,
  serialize: (value: unknown): string => `[MockFunction ${findCallLog(value)!.label}]`,
};
