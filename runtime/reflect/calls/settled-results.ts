import type { Runtime } from 'node:inspector';
import { types } from 'node:util';
import type { RecordedCall } from './call-log.js';

interface SettledResult {
  readonly type: 'fulfilled' | 'rejected' | 'incomplete';
  readonly value: unknown;
}

const SLOT = 'unprivate.promise';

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
  // The inspector evaluates in the main context, which is not this module's under Jest or a `vmThreads` pool.
  const main = (require('node:vm') as typeof import('node:vm')).runInThisContext('globalThis') as object;
  const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
  const post = <Reply>(method: string, parameters: object): Reply => {
    let reply: unknown;
    session.post(method, parameters, (_error, result) => (reply = result));
    return reply as Reply;
  };
  const slot = { promise, value: undefined };
  const slotCode = `globalThis[Symbol.for('${SLOT}')]`;
  session.connect();
  Reflect.set(main, Symbol.for(SLOT), slot);
  try {
    const { objectId } = post<Runtime.EvaluateReturnType>('Runtime.evaluate', {
      expression: `${slotCode}.promise`,
    }).result;
    const properties = post<Runtime.GetPropertiesReturnType>('Runtime.getProperties', {
      objectId,
      ownProperties: true,
    });
    const read = (name: string): Runtime.RemoteObject | undefined =>
      properties.internalProperties?.find((property) => property.name === name)?.value;
    const state = read('[[PromiseState]]')?.value as 'pending' | 'fulfilled' | 'rejected';
    if (state === 'pending') return { type: 'incomplete', value: undefined };
    post('Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: `(value) => { ${slotCode}.value = value; }`,
      arguments: [read('[[PromiseResult]]')],
    });
    return { type: state, value: slot.value };
  } finally {
    Reflect.deleteProperty(main, Symbol.for(SLOT));
    session.disconnect();
  }
}
