/** A stub on one of Node's modules is meant for all who import it, by name too. */
import { loadLate } from '../../../load-late.js';
import { warn } from '../../../scope/notes.js';
import { findCallLog } from '../../calls/call-log.js';
import { replaceProperty, type Replacement } from './replace-property.js';

/** For where Node's own list is out of reach, as in Bun and Deno. Asking for a module loads it. */
const OFTEN_STUBBED = ['fs', 'fs/promises', 'os', 'path', 'crypto', 'child_process', 'http', 'https', 'util'];

/** The module of Node that an object is, or of which it is what `import * as` gave. */
export function findBuiltInModule(target: object): object | undefined {
  if (!globalThis.process?.getBuiltinModule) return undefined;
  const { findInternalLoader } = loadLate(
    () => require('../../../node/loader.js') as typeof import('../../../node/loader.js'),
  );
  const loaded = findInternalLoader()?.BuiltinModule.map.values();
  const modules = loaded
    ? Array.from(loaded, ({ exports }) => exports)
    : OFTEN_STUBBED.map((name) => process.getBuiltinModule(name));
  const inner = Object.getOwnPropertyDescriptor(target, 'default')?.value as object | undefined;
  return [target, inner].find((candidate) => candidate && modules.includes(candidate));
}

/** @param namespace - What the test passed, which may be a copy of the module. */
export function replaceInBuiltInModule(
  module: object,
  namespace: object,
  key: string | symbol,
  replacement: Replacement,
): (() => void) | undefined {
  const undo = replaceProperty(module, key, replacement);
  if (!undo) return undefined;
  const read = (): unknown => Reflect.get(module, key);
  const undoCopy = namespace === module ? undefined : replaceProperty(namespace, key, () => ({ get: read }));
  const { syncNamedImport } = loadLate(
    () => require('../../../sync-built-ins.js') as typeof import('../../../sync-built-ins.js'),
  );
  const log = findCallLog(Object.getOwnPropertyDescriptor(module, key)?.value);
  if (log) syncNamedImport(module, key);
  return () => {
    undoCopy?.();
    undo();
    if (log) syncNamedImport(module, key);
    if (log?.allCalls.length === 0 && mayHaveUnreachedImports(module)) warnOfImports(String(key));
  };
}

/** Jest and Vitest's vm pools run tests in a realm of their own, with copies of Node's modules. Bun cannot update imports. */
function mayHaveUnreachedImports(module: object): boolean {
  return !(module instanceof Object) || 'bun' in process.versions;
}

function warnOfImports(name: string): void {
  warn(
    `The stub of "${name}" was never called. Under this runner, code that imports Node's module may hold a copy that ` +
      `no stub can reach.\nTo be sure, replace the import: Reflect.onModule(importer).stub('${name}').`,
  );
}
