// Finds the loader of Node's internal modules, since `process.binding` hands out only some of the native bindings.
// If this stops working, `setStreamOverrides` throws and nothing is patched.
import fs from 'node:fs';
import { UnprivateError } from '../../../errors.js';
import { Inspector, type Remote } from './inspector.js';

const REALM = 'internal/bootstrap/realm';

/** Reads a variable that `fn` closes over. */
export function readClosure(fn: unknown, variable: string): unknown {
  const inspector = new Inspector();
  let found: unknown;
  try {
    const { internalProperties } = inspector.post<{ internalProperties: { name: string; value: Remote }[] }>(
      'Runtime.getProperties',
      { ...inspector.refer(fn), ownProperties: true },
    );
    const search = (scopes: ArrayLike<{ object: Record<string, unknown> }>): void => {
      for (let i = 0; i < scopes.length; i++) found ??= scopes[i]!.object[variable];
    };
    inspector.post('Runtime.callFunctionOn', {
      objectId: internalProperties.find(({ name }) => name === '[[Scopes]]')?.value.objectId,
      functionDeclaration: 'function (search) { search(this); }',
      arguments: [inspector.refer(search)],
    });
    return found;
  } finally {
    inspector.session.disconnect();
  }
}

function findLoader(): <T>(id: string) => T {
  let cause: unknown;
  // Functions of `node:fs` that a test is unlikely to have replaced.
  for (const fn of [Object.getOwnPropertyDescriptor(fs, 'promises')?.get, fs.fdatasyncSync]) {
    try {
      const loader = readClosure(fn, 'require');
      if (typeof loader !== 'function' || 'resolve' in loader) continue;
      if (typeof loader(REALM).internalBinding === 'function') return loader as <T>(id: string) => T;
    } catch (error) {
      cause = error;
    }
  }
  throw new UnprivateError(`StreamWrapper cannot reach the file system bindings of Node ${process.version}.`, {
    hint: 'It needs Node.js with its inspector module, and does not work under the permission model.',
    cause,
  });
}

/** Loads one of Node's internal modules. */
export const requireInternal = findLoader();

/** The internal module that holds Node's own loader. */
export const realm = requireInternal<{
  internalBinding<T>(name: string): T;
  BuiltinModule: new (id: string) => { compileForInternalLoader(): unknown };
}>(REALM);
