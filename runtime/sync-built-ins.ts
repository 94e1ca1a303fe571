import { syncBuiltinESMExports } from 'node:module';
import { findInternalLoader } from './node/loader.js';

/**
 * Carries one replaced export of a built-in module to the ES modules that import it by name. Call it after each change
 * of `owner[key]`, the restore included. It does nothing if `owner` is no built-in module.
 *
 * `syncBuiltinESMExports()` copies every export of every built-in, so another library's stub would stay in named
 * imports after its restore. It is only the fallback, for where Node's internals cannot be reached.
 * https://nodejs.org/api/module.html#modulesyncbuiltinesmexports
 */
export function syncNamedImport(owner: object, key: PropertyKey): void {
  if (typeof key !== 'string' || key === 'default' || !globalThis.process?.versions?.node) return;
  const modules = findInternalLoader()?.BuiltinModule.map;
  if (!modules) return syncBuiltinESMExports?.();
  for (const { exports, exportKeys, module } of modules.values()) {
    if (exports === owner && exportKeys?.includes(key)) module?.setExport(key, Reflect.get(owner, key));
  }
}
