// The functions of `node:fs` as they were before any test could stub them.
import fs from 'node:fs';
import type { FsSnapshot } from '../fs-snapshot.js';
import type { NativeFunction } from './binding.js';

type Functions = Record<string, NativeFunction>;

/** Filled by `rememberOriginals`. A function that was already a test double then is missing. */
export const originals = { fs: {} as Functions, promises: {} as Functions };

export function rememberOriginals(snapshot?: FsSnapshot): void {
  const early = snapshot?.module === fs ? snapshot : undefined;
  originals.fs = pickFunctions(early?.functions ?? Object.getOwnPropertyDescriptors(fs));
  originals.promises = pickFunctions(early?.promises ?? Object.getOwnPropertyDescriptors(fs.promises));
}

function pickFunctions(descriptors: PropertyDescriptorMap): Functions {
  const entries = Object.entries(descriptors).map(([name, { value }]) => [name, value] as const);
  return Object.fromEntries(entries.filter(([, value]) => typeof value === 'function' && !isTestDouble(value)));
}

/** Sinon, Jest, Vitest, `node:test` and Jasmine each mark theirs. */
export function isTestDouble(fn: Record<string, unknown>): boolean {
  return Boolean(fn.isSinonProxy ?? fn.mock ?? fn.calls);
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
