// Finds the loader of Node's internal modules, since `process.binding` hands out only some of the native bindings.
// If this stops working, `setStreamOverrides` throws and nothing is patched.
import fs from 'node:fs';
import { UnprivateError } from '../../../errors.js';
import { readClosure } from './closures.js';

const REALM = 'internal/bootstrap/realm';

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
