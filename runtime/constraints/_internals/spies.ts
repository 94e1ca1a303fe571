import { findCallLog, isObject } from '../../reflect/internal.js';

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

interface ForeignSpy {
  readonly _isMockFunction?: unknown;
  readonly isSinonProxy?: unknown;
  readonly args: unknown[][];
  readonly callIds: number[];
  readonly mock?: { calls: any[]; invocationCallOrder: number[]; callCount?: unknown };
}

export function readSpyCalls(value: unknown): SpyCalls | undefined {
  if (!isObject(value)) return undefined;
  const log = findCallLog(value);
  if (log)
    return {
      library: 'unprivate',
      label: log.label,
      calls: log.calls.map(({ args }) => args),
      firstOrder: log.calls[0]?.order,
    };
  if (typeof value !== 'function') return undefined;
  const spy = value as unknown as ForeignSpy;
  if (spy.isSinonProxy === true) return { library: 'Sinon', calls: spy.args, firstOrder: spy.callIds[0] };
  const { mock } = spy;
  if (!mock || !Array.isArray(mock.calls)) return undefined;
  if (spy._isMockFunction === true)
    return { library: 'the runner', calls: mock.calls, firstOrder: mock.invocationCallOrder[0] };
  if (typeof mock.callCount !== 'function') return undefined;
  return { library: 'node:test', calls: mock.calls.map((call: { arguments: unknown[] }) => call.arguments) };
}
