import type { Path } from '../host/binding.js';
import { attempt } from '../host/failure.js';
import { append, toNative } from '../host/names.js';
import { isWindows } from '../host/platform.js';
import type { Folder } from './items.js';
import type { Overlay } from './overlay.js';
import { demand, SEARCH } from './permissions.js';
import { isNameless, locateFolder } from './resolve.js';

export interface Untouched {
  folder: Folder;
  name: string;
  /** The path to hand to the disk. */
  real: Path;
}

/**
 * The quick way for reads: finds a name about which the overlay has nothing to say, with no system call once its
 * directory is known. The name may still be a real link into the overlay, so the caller must not follow it.
 */
export function findUntouched(overlay: Overlay, path: Path): Untouched | undefined {
  if (typeof path !== 'string' || overlay.aliased || isWindows) return undefined;
  const cut = path.lastIndexOf('/') + 1;
  const directory = path.slice(0, cut);
  const name = path.slice(cut);
  const folder = overlay.folders.get(directory) ?? attempt(() => remember(overlay, directory));
  const source = folder?.standing.source;
  if (!source || folder.removed || isNameless({ name }) || folder.covers(name)) return undefined;
  const isInPlace = cut === source.path.length + 1 && directory.startsWith(source.path);
  return { folder, name, real: isInPlace ? path : toNative(append(source.path, name)) };
}

function remember(overlay: Overlay, directory: string): Folder {
  const folder = locateFolder(overlay, directory || '.');
  demand(folder, SEARCH);
  overlay.folders.set(directory, folder);
  return folder;
}
