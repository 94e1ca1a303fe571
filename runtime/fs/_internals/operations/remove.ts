import { native, type Path } from '../node/binding.js';
import { fail } from '../system/errors.js';
import { isLinux, isWindows } from '../system/platform.js';
import { Folder, Link } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { passthroughPath } from '../tree/passthrough.js';
import { checkCanRemove } from '../tree/permissions.js';
import { isDotOrRoot, resolve, type ResolvedPath } from '../tree/resolve.js';

const UNLINKING_FOLDER = isLinux ? 'EISDIR' : 'EPERM';

export function unlink(overlay: Overlay, path: Path): void {
  const place = resolve(overlay, path, { follow: false });
  const { folder, name, item = fail('ENOENT'), slash } = place;
  if (isWindows && item === overlay.cwd) fail('EBUSY');
  if (slash || isDotOrRoot(place)) fail(item instanceof Folder ? UNLINKING_FOLDER : 'ENOTDIR');
  checkCanRemove(folder, item);
  if (item instanceof Folder) fail(UNLINKING_FOLDER);
  const real = passthroughPath(overlay, place);
  if (!real) return overlay.remove(folder, name, item);
  native.unlink(real);
  overlay.forgetFolders();
}

export function rmdir(overlay: Overlay, path: Path): void {
  const place = resolve(overlay, path, { follow: false });
  if (isDotOrRoot(place)) fail(place.name === '..' ? 'ENOTEMPTY' : place.name === '.' ? 'EINVAL' : 'EBUSY');
  checkCanRemove(place.folder, place.item ?? fail('ENOENT'));
  // On Windows, this is how a link to a directory is removed.
  if (isWindows && place.item instanceof Link) return unlink(overlay, path);
  removeFolderAt(overlay, place);
}

export function removeFolderAt(overlay: Overlay, place: ResolvedPath): void {
  const { folder, name, item } = place;
  if (!(item instanceof Folder)) fail(isWindows ? 'ENOENT' : 'ENOTDIR');
  if (isWindows && item === overlay.cwd) fail('EBUSY');
  if (overlay.list(item).size > 0) fail('ENOTEMPTY');
  const real = passthroughPath(overlay, place);
  if (real) {
    native.rmdir(real);
    folder.diskFolders?.delete(name);
    overlay.forgetFolders();
  } else {
    overlay.remove(folder, name, item);
  }
  item.removed = true;
}
