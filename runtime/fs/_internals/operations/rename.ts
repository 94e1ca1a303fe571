import nodePath from 'node:path';
import { native, type Path } from '../node/binding.js';
import { identityOf } from '../system/disk.js';
import { fail } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { contains, Folder, Special, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { createFolderOnDisk, passthroughPath } from '../tree/passthrough.js';
import { checkAccess, checkCanCreate, checkCanRemove, WRITE } from '../tree/permissions.js';
import { isDotOrRoot, pathAt, resolve, type ResolvedPath } from '../tree/resolve.js';
import { resolveForCreate } from './create.js';
import { moveTree } from './recursive.js';

export function rename(overlay: Overlay, oldPath: Path, newPath: Path): void {
  const from = resolve(overlay, oldPath, { follow: false });
  resolveForCreate(overlay, newPath, false, (to) => {
    if (isDotOrRoot(from) || isDotOrRoot(to)) fail('EBUSY');
    const { item = fail('ENOENT') } = from;
    if (isWindows) return renameOnWindows(overlay, from, item, to);
    if (!(item instanceof Folder) && (from.slash || to.slash)) fail('ENOTDIR');
    if (contains(item, to.folder)) fail('EINVAL');
    if (contains(to.item, from.folder)) fail('ENOTEMPTY');
    if (to.item && isSame(item, to.item)) return;
    checkMove(overlay, from, item, to);
    move(overlay, from, item, to);
  });
}

/** Windows replaces only a writable file, and can change just the letter case of a name. */
function renameOnWindows(overlay: Overlay, from: ResolvedPath, item: Item, to: ResolvedPath): void {
  if (to.folder === from.folder && to.name === from.name) {
    if (to.given !== from.name) move(overlay, from, item, { ...to, name: to.given!, item: undefined });
    return;
  }
  if (contains(item, overlay.cwd)) fail('EBUSY');
  if (nodePath.parse(pathAt(from)).root !== nodePath.parse(pathAt(to)).root) fail('EXDEV');
  if (to.item instanceof Folder || contains(item, to.folder)) fail('EPERM');
  if (to.item) checkAccess(to.item, WRITE);
  else checkCanCreate(to.folder);
  move(overlay, from, item, to);
}

function isSame(a: Item, b: Item): boolean {
  const [first, second] = [a, b].map(({ meta }) => meta.onDisk && identityOf(meta.source!.fields));
  return a === b || (first !== false && first === second);
}

function checkMove(overlay: Overlay, from: ResolvedPath, item: Item, to: ResolvedPath): void {
  checkCanRemove(from.folder, item);
  if (to.item) checkCanRemove(to.folder, to.item);
  else checkCanCreate(to.folder);
  if (to.item && item instanceof Folder !== to.item instanceof Folder)
    fail(item instanceof Folder ? 'ENOTDIR' : 'EISDIR');
  if (item instanceof Folder && from.folder !== to.folder) checkAccess(item, WRITE);
  if (to.item instanceof Folder && overlay.list(to.item).size > 0) fail('ENOTEMPTY');
}

function move(overlay: Overlay, from: ResolvedPath, item: Item, to: ResolvedPath): void {
  const [realFrom, realTo] = [passthroughPath(overlay, from), passthroughPath(overlay, to)];
  if (realFrom && realTo) {
    createFolderOnDisk(to.folder);
    native.rename(realFrom, realTo);
    from.folder.diskFolders?.delete(from.name);
    return overlay.forgetFolders();
  }
  // Only one side is a passthrough path, as when a report is written to a temporary name first.
  if (realFrom || realTo) return item instanceof Special ? fail('EXDEV') : moveTree(pathAt(from), pathAt(to));
  if (to.item) overlay.remove(to.folder, to.name, to.item);
  if (to.item instanceof Folder) to.item.removed = true;
  overlay.remove(from.folder, from.name, item);
  overlay.add(to.folder, to.name, item);
}
