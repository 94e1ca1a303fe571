// The functions of `node:fs` as they were before any test could stub them.
import fs from 'node:fs';
import { types } from 'node:util';
import { listScopes } from '../../../node/closures.js';
import type { FsSnapshot } from '../fs-snapshot.js';
import { binding, native, type NativeFunction } from './binding.js';

type Functions = Record<string, NativeFunction>;

/** Filled by `rememberOriginals`. A function that was already a test double then is missing. */
export const originals = { fs: {} as Functions, promises: {} as Functions };

export function rememberOriginals(snapshot?: FsSnapshot): void {
  const early = snapshot?.module === fs ? snapshot : undefined;
  originals.fs = chooseOriginals(fs, early?.functions);
  originals.promises = chooseOriginals(fs.promises, early?.promises);
}

/** What was put in a function's place since the import is a test's stub, unless it can reach the disk by itself. */
function chooseOriginals(module: object, atImport: PropertyDescriptorMap | undefined): Functions {
  const chosen: Functions = {};
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(module))) {
    const early: unknown = atImport ? atImport[name]?.value : value;
    const isReplaced = typeof value === 'function' && value !== early && !isTestDouble(value);
    const original = isReplaced && holdsNativeFunction(value) ? value : early;
    if (typeof original === 'function' && !isTestDouble(original)) chosen[name] = original;
  }
  return chosen;
}

/** Whether `fn` is, or closes over, a native function of the file system or an object of them, as Node's own do. */
export function holdsNativeFunction(fn: unknown): boolean {
  const natives = new Set<unknown>(Object.values(native).filter((value) => typeof value === 'function'));
  const holds = (value: unknown): boolean =>
    value === binding ||
    natives.has(value) ||
    (typeof value === 'object' && value !== null && !types.isProxy(value) && Object.hasOwn(value, 'FSReqCallback'));
  return natives.has(fn) || listScopes(fn).some((scope) => Object.values(scope).some(holds));
}

/** Sinon, Jest, Vitest, `node:test` and Jasmine each mark theirs. */
export function isTestDouble(fn: Function): boolean {
  return ['isSinonProxy', 'mock', 'calls'].some((mark) => Reflect.get(fn, mark));
}

/** Runs synchronous code with the originals back in `fs`, because Node's functions call each other through it. */
export function withOriginals<T>(action: () => T): T {
  const module = fs as unknown as Functions;
  const replaced = Object.keys(originals.fs).flatMap((name) => {
    const { value, writable } = Object.getOwnPropertyDescriptor(fs, name) ?? {};
    return writable && value !== originals.fs[name] ? [[name, value] as const] : [];
  });
  for (const [name] of replaced) module[name] = originals.fs[name]!;
  try {
    return action();
  } finally {
    for (const [name, value] of replaced) module[name] = value;
  }
}
