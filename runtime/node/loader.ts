// Finds the loader of Node's internal modules, which is not public API. Tried on Node 20 to 26.
import fs from 'node:fs';
import { readClosure } from './closures.js';

/** One of Node's own modules, such as `os`. */
interface BuiltinModule {
  readonly exports: unknown;
  readonly exportKeys?: string[];
  /** What ES modules import. It is made at the first import. */
  readonly module?: { setExport(name: string, value: unknown): void };
  compileForInternalLoader(): unknown;
}

export interface InternalLoader {
  /** Loads one of Node's internal modules. */
  requireInternal<T>(this: void, id: string): T;
  /** Unlike `process.binding`, this hands out every native binding. */
  internalBinding<T>(this: void, name: string): T;
  BuiltinModule: { new (id: string): BuiltinModule; map: Map<string, BuiltinModule> };
}

let found: { loader: InternalLoader | undefined } | undefined;

/** Undefined outside Node, without its inspector, and under its permission model. */
export function findInternalLoader(): InternalLoader | undefined {
  found ??= { loader: search() };
  return found.loader;
}

function search(): InternalLoader | undefined {
  // Functions of `node:fs` that a test is unlikely to have replaced.
  for (const fn of [Object.getOwnPropertyDescriptor(fs, 'promises')?.get, fs.fdatasyncSync]) {
    try {
      const requireInternal = readClosure(fn, 'require') as InternalLoader['requireInternal'] | undefined;
      if (typeof requireInternal !== 'function' || 'resolve' in requireInternal) continue;
      const { internalBinding, BuiltinModule } = requireInternal<InternalLoader>('internal/bootstrap/realm');
      if (typeof internalBinding === 'function') return { requireInternal, internalBinding, BuiltinModule };
    } catch {
      // The next function may do.
    }
  }
  return undefined;
}
