import fs from 'node:fs';

/** The functions of `node:fs` and `node:fs/promises` at one moment. */
export interface FsSnapshot {
  /** The module that they came from, which under Jest can be a mock. */
  module: unknown;
  functions: PropertyDescriptorMap;
  promises: PropertyDescriptorMap | undefined;
}

/** Taken when the package is imported, so that the engine can call Node's functions while a test has stubbed them. */
export function takeFsSnapshot(): FsSnapshot {
  // Loading `fs.promises` takes over a millisecond, and nothing can have stubbed it before it is loaded.
  const loaded = (globalThis.process as { moduleLoadList?: string[] } | undefined)?.moduleLoadList;
  const promises = loaded?.includes('NativeModule internal/fs/promises') ? fs?.promises : undefined;
  return {
    module: fs,
    functions: Object.getOwnPropertyDescriptors(fs ?? {}),
    promises: promises && Object.getOwnPropertyDescriptors(promises),
  };
}
