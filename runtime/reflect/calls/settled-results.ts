import { types } from 'node:util';
import { readInternalSlots } from '../../node/inspector.js';
import type { RecordedCall } from './call-log.js';

interface SettledResult {
  readonly type: 'fulfilled' | 'rejected' | 'incomplete';
  readonly value: unknown;
}

/** An entry of `mock.settledResults`, which Vitest's `toHaveResolved` and its relatives read. */
export function readSettled({ type, value }: RecordedCall['result']): SettledResult {
  if (type !== 'return') return { type: type === 'throw' ? 'rejected' : type, value };
  return types.isPromise(value) ? inspectPromise(value) : { type: 'fulfilled', value };
}

/**
 * Reads a promise as a debugger does, through a session that opens no port. Listening with `then()` would mark a
 * rejection as handled, and so hide one that the code under test forgot to handle.
 */
function inspectPromise(promise: Promise<unknown>): SettledResult {
  const [state, value] = readInternalSlots(promise, '[[PromiseState]]', '[[PromiseResult]]');
  return { type: state === 'pending' ? 'incomplete' : (state as 'fulfilled' | 'rejected'), value };
}
