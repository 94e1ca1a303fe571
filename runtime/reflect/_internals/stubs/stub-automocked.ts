/**
 * The constructor of a class that `vi.mock()` or `jest.mock()` has automocked gives each instance mock functions of its
 * own, which hide the prototype. Those do follow the implementation of the prototype's mock function, so a stub goes
 * there.
 * Vitest 4 and 5: https://unpkg.com/@vitest/spy@4.1.12/dist/index.js (prototypeConfig)
 * Jest 29 and 30: https://unpkg.com/jest-mock@30.5.2/build/index.js (_protoImpl)
 */
import { findCallLog } from '../../calls/call-log.js';
import { findDescriptor, label, type KeyedMember } from '../../member.js';
import type { Stub } from '../../types.js';
import type { GivenFake } from './create-stub.js';
import { stubVariable } from './stub-variable.js';

interface RunnerFunction {
  (...args: unknown[]): unknown;
  readonly mock: Record<string, unknown[] | undefined>;
  getMockImplementation(): Function | undefined;
  mockImplementation(implementation: unknown): unknown;
}

const RECORDS = ['calls', 'contexts', 'instances', 'invocationCallOrder', 'results', 'settledResults'];

/** Undefined if the class is not automocked. */
export function stubAutomocked(member: KeyedMember, type: Function, fake: GivenFake): Stub | undefined {
  const method: unknown = member.hashPrivate ? undefined : findDescriptor(type.prototype, member.key)?.value;
  if (!isRunnerFunction(type) || !isRunnerFunction(method)) return undefined;
  function original(this: unknown, ...args: unknown[]): unknown {
    return callWithoutImplementation(method as RunnerFunction, this, args);
  }
  const read = (): unknown => method.getMockImplementation() ?? original;
  const write = (value: unknown): void => void method.mockImplementation(value === original ? undefined : value);
  return stubVariable({ label: label(member), name: member.name, read, write }, fake);
}

function isRunnerFunction(value: unknown): value is RunnerFunction {
  return typeof value === 'function' && Reflect.get(value, '_isMockFunction') === true && !findCallLog(value);
}

/** Under `vi.mock(path, { spy: true })` this runs the real method, which Vitest hands out in no other way. */
function callWithoutImplementation(method: RunnerFunction, self: unknown, args: unknown[]): unknown {
  const implementation = method.getMockImplementation();
  const index = method.mock.calls!.length;
  method.mockImplementation(undefined);
  try {
    return method.apply(self, args);
  } finally {
    method.mockImplementation(implementation);
    // The runner has recorded this call once already.
    for (const name of RECORDS) method.mock[name]?.splice(index, 1);
  }
}
