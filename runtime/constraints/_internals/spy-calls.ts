import { findCallLog } from '../../reflect/calls/call-log.js';
import { isCallOrderShared } from '../../reflect/calls/call-order.js';
import { isJasmineSpy, readForeignCalls } from '../../reflect/calls/mock-function-api.js';
import { readCheckedCalls, readMockState } from '../../reflect/calls/mock-state.js';
import { isObject } from '../../reflect/member.js';

/** The calls of a mock method, a stub or a spy, whichever library made it. */
export interface SpyCalls {
  /** Such as `Mailer.send`, if the library names it. */
  readonly label?: string;
  /** The arguments of each call, oldest first. */
  readonly calls: readonly (readonly unknown[])[];
  /** Each library counts calls on its own, so `firstOrder` can be compared only within one. */
  readonly library: string;
  /** The place of its first call among all calls that the library has recorded. node:test records none. */
  readonly firstOrder?: number | undefined;
}

const RUNNER = 'the runner';

export function isSpy(value: unknown): boolean {
  return isObject(value) && (findCallLog(value) ?? readForeignCalls(value)) !== undefined;
}

/** @param spy - A value for which `isSpy` is true. */
export function readSpyCalls(spy: unknown): SpyCalls {
  const log = findCallLog(spy);
  if (log) {
    const library = isCallOrderShared() ? RUNNER : 'unprivate';
    return { library, label: log.label, calls: readMockState(log).calls, firstOrder: readCheckedCalls(log)[0]?.order };
  }
  const calls = readForeignCalls(spy)!;
  if (isJasmineSpy(spy)) return { library: RUNNER, calls, firstOrder: spy.calls.all()[0]?.invocationOrder };
  const { callIds, mock } = spy as { callIds?: number[]; mock?: { invocationCallOrder?: number[] } };
  if (callIds) return { library: 'Sinon', calls, firstOrder: callIds[0] };
  const order = mock?.invocationCallOrder;
  return { library: order ? RUNNER : 'node:test', calls, firstOrder: order?.[0] };
}
