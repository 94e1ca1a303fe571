// Node's own modules call their bindings directly. Only hooks on those bindings also catch a function that was
// imported before the overrides were set, and `process.binding` hands out just some of them.
import fs from 'node:fs';
import { UnprivateError } from '../../errors.js';

const PROBE = 'unprivate.fs.probe';

/** Reads a variable that `fn` closes over, through an inspector session within this thread. No port is opened. */
export function readClosure(fn: unknown, variable: string): unknown {
  const { Session } = require('node:inspector') as typeof import('node:inspector');
  const session = new Session();
  const post = <T>(method: string, parameters: object): T => {
    let outcome: { error: Error | null; value: unknown } | undefined;
    session.post(method, parameters, (error, value) => (outcome = { error, value }));
    if (outcome?.error) throw outcome.error;
    return outcome?.value as T;
  };
  type Remote = { objectId: string };
  const probe = { fn, variable, found: undefined };
  const expression = `process[Symbol.for('${PROBE}')]`;
  Reflect.set(process, Symbol.for(PROBE), probe);
  try {
    session.connect();
    const { objectId } = post<{ result: Remote }>('Runtime.evaluate', { expression: `${expression}.fn` }).result;
    const { internalProperties } = post<{ internalProperties: { name: string; value: Remote }[] }>(
      'Runtime.getProperties',
      { objectId, ownProperties: true },
    );
    post('Runtime.callFunctionOn', {
      objectId: internalProperties.find(({ name }) => name === '[[Scopes]]')?.value.objectId,
      functionDeclaration: `function () {
        const probe = ${expression};
        for (let i = 0; i < this.length; i++) probe.found ??= this[i].object[probe.variable];
      }`,
    });
    return probe.found;
  } finally {
    session.disconnect();
    Reflect.deleteProperty(process, Symbol.for(PROBE));
  }
}

function findLoader(): <T>(id: string) => T {
  let cause: unknown;
  // Functions of `node:fs` that a test is unlikely to have replaced.
  for (const fn of [Object.getOwnPropertyDescriptor(fs, 'promises')?.get, fs.fdatasyncSync]) {
    try {
      const loader = readClosure(fn, 'require');
      if (typeof loader === 'function' && !('resolve' in loader)) return loader as <T>(id: string) => T;
    } catch (error) {
      cause = error;
    }
  }
  throw new UnprivateError('StreamWrapper cannot reach the file system bindings of this runtime.', {
    hint: 'It needs Node.js with its inspector module, and does not work under the permission model.',
    cause,
  });
}

/** Loads one of Node's internal modules. */
export const requireInternal = findLoader();

/** Returns one of Node's native bindings. */
export const { internalBinding } = requireInternal<{ internalBinding: <T>(name: string) => T }>(
  'internal/bootstrap/realm',
);
