// Lets `require` load virtual modules. It reads sources through `fs`, but finds them with functions of its own.
import { resolve } from 'node:path';
import type { NativeFunction, Path } from '../node/binding.js';
import { clearRealPathCache, commonJsLoader as Module } from '../node/internals.js';
import { moduleStat } from '../operations/stat-and-list.js';
import { overlayFor } from '../overlay-for-call.js';
import { attempt } from '../system/errors.js';
import { File } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { locate } from '../tree/resolve.js';
import { wrap } from './wrap.js';

/** The overlays under which something was resolved, with the modules whose source was virtual. */
const loaded = new WeakMap<Overlay, Set<string>>();

export function hookModules(): void {
  const { emitWarning } = process;
  // Node warns that these two are experimental, which is no concern of the user's.
  process.emitWarning = () => {};
  try {
    wrap(Module, '_stat', (stat, [path]) => {
      const overlay = overlayFor('look', path);
      if (!overlay) return stat(path);
      modulesOf(overlay);
      return moduleStat(overlay, path);
    });
    wrap(Module, '_readPackage', readPackage);
  } finally {
    process.emitWarning = emitWarning;
  }
}

function modulesOf(overlay: Overlay): Set<string> {
  if (!loaded.has(overlay)) loaded.set(overlay, new Set());
  return loaded.get(overlay)!;
}

function readPackage(original: NativeFunction, [directory]: string[]): unknown {
  const pjsonPath = resolve(directory!, 'package.json');
  const overlay = overlayFor('look', pjsonPath);
  if (!overlay) return original(directory);
  const file = attempt(() => locate(overlay, pjsonPath).item);
  if (!(file instanceof File)) return { exists: false, type: 'none', pjsonPath };
  if (file.meta.onDisk && file.meta.source?.path === pjsonPath) return original(directory);
  try {
    const {
      name,
      main,
      exports,
      imports,
      type = 'none',
    } = JSON.parse(
      file
        .getContent()
        .toString()
        .replace(/^\ufeff/, ''),
    );
    return { exists: true, pjsonPath, name, main: typeof main === 'string' ? main : undefined, exports, imports, type };
  } catch (error) {
    if (error instanceof SyntaxError) error.message = `Error parsing ${pjsonPath}: ${error.message}`;
    throw error;
  }
}

/** Called when a virtual file is opened. A module is in the cache, not yet loaded, while its source is read. */
export function noteModule(overlay: Overlay, path: Path): void {
  if (typeof path === 'string' && Module._cache?.[path]?.loaded === false) modulesOf(overlay).add(path);
}

export function forgetModules(overlay: Overlay): void {
  const paths = loaded.get(overlay);
  if (!paths) return;
  for (const path of paths) delete Module._cache?.[path];
  for (const key of Object.keys(Module._pathCache ?? {})) delete Module._pathCache?.[key];
  clearRealPathCache();
}
