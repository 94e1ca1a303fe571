import { native, type Path } from '../host/binding.js';
import { fail } from '../host/failure.js';
import { isLinux, isWindows } from '../host/platform.js';
import { Folder, Link } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { passesAt } from '../tree/passthrough.js';
import { demandRemoval } from '../tree/permissions.js';
import { isNameless, resolve, type Place } from '../tree/resolve.js';

const UNLINKING_FOLDER = isLinux ? 'EISDIR' : 'EPERM';

export function unlink(overlay: Overlay, path: Path): void {
  const place = resolve(overlay, path, { follow: false });
  const { folder, name, item = fail('ENOENT'), slash } = place;
  if (isWindows && item === overlay.cwd) fail('EBUSY');
  if (slash || isNameless(place)) fail(item instanceof Folder ? UNLINKING_FOLDER : 'ENOTDIR');
  demandRemoval(folder, item);
  if (item instanceof Folder) fail(UNLINKING_FOLDER);
  const real = passesAt(overlay, place);
  if (!real) return overlay.remove(folder, name, item);
  native.unlink(real);
  overlay.forgetFolders();
}

export function rmdir(overlay: Overlay, path: Path): void {
  const place = resolve(overlay, path, { follow: false });
  if (isNameless(place)) fail(place.name === '..' ? 'ENOTEMPTY' : place.name === '.' ? 'EINVAL' : 'EBUSY');
  demandRemoval(place.folder, place.item ?? fail('ENOENT'));
  // There, this is how a link to a directory is removed.
  if (isWindows && place.item instanceof Link) return unlink(overlay, path);
  removeFolderAt(overlay, place);
}

export function removeFolderAt(overlay: Overlay, place: Place): void {
  const { folder, name, item } = place;
  if (!(item instanceof Folder)) fail(isWindows ? 'ENOENT' : 'ENOTDIR');
  if (isWindows && item === overlay.cwd) fail('EBUSY');
  if (overlay.list(item).size > 0) fail('ENOTEMPTY');
  const real = passesAt(overlay, place);
  if (real) {
    native.rmdir(real);
    folder.mirrors?.delete(name);
    overlay.forgetFolders();
  } else {
    overlay.remove(folder, name, item);
  }
  item.removed = true;
}
