import type { Path } from '../node/binding.js';
import { attempt } from '../system/errors.js';
import { append, toNative } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import type { Folder } from './items.js';
import type { Overlay } from './overlay.js';
import { checkAccess, SEARCH } from './permissions.js';
import { isDotOrRoot, locateFolder } from './resolve.js';

export interface RealEntry {
  folder: Folder;
  name: string;
  /** The path to hand to the disk. */
  real: Path;
}

/**
 * The quick way for reads: finds a name that the overlay has neither stored nor deleted, with no system call once its
 * directory is known. The name may still be a real link into the overlay, so the caller must not follow it.
 */
export function findRealEntry(overlay: Overlay, path: Path): RealEntry | undefined {
  if (typeof path !== 'string' || overlay.aliased || isWindows) return undefined;
  const cut = path.lastIndexOf('/') + 1;
  const directory = path.slice(0, cut);
  const name = path.slice(cut);
  const folder = overlay.folders.get(directory) ?? attempt(() => remember(overlay, directory));
  const source = folder?.meta.source;
  if (!source || folder.removed || isDotOrRoot({ name }) || folder.covers(name)) return undefined;
  const isInPlace = cut === source.path.length + 1 && directory.startsWith(source.path);
  return { folder, name, real: isInPlace ? path : toNative(append(source.path, name)) };
}

function remember(overlay: Overlay, directory: string): Folder {
  const folder = locateFolder(overlay, directory || '.');
  checkAccess(folder, SEARCH);
  overlay.folders.set(directory, folder);
  return folder;
}
