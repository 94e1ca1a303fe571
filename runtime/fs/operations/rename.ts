import nodePath from 'node:path';
import { native, type Path } from '../host/binding.js';
import { identityOf } from '../host/disk.js';
import { fail } from '../host/failure.js';
import { isWindows } from '../host/platform.js';
import { contains, Folder, Special, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { makeRoomOnDisk, passesAt } from '../tree/passthrough.js';
import { demand, demandCreation, demandRemoval, WRITE } from '../tree/permissions.js';
import { isNameless, pathAt, resolve, type Place } from '../tree/resolve.js';
import { creating } from './create.js';
import { moveTree } from './trees.js';

export function rename(overlay: Overlay, oldPath: Path, newPath: Path): void {
  const from = resolve(overlay, oldPath, { follow: false });
  creating(overlay, newPath, false, (to) => {
    if (isNameless(from) || isNameless(to)) fail('EBUSY');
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
function renameOnWindows(overlay: Overlay, from: Place, item: Item, to: Place): void {
  if (to.folder === from.folder && to.name === from.name) {
    if (to.given !== from.name) move(overlay, from, item, { ...to, name: to.given!, item: undefined });
    return;
  }
  if (contains(item, overlay.cwd)) fail('EBUSY');
  if (nodePath.parse(pathAt(from)).root !== nodePath.parse(pathAt(to)).root) fail('EXDEV');
  if (to.item instanceof Folder || contains(item, to.folder)) fail('EPERM');
  if (to.item) demand(to.item, WRITE);
  else demandCreation(to.folder);
  move(overlay, from, item, to);
}

function isSame(a: Item, b: Item): boolean {
  const [first, second] = [a, b].map(({ standing }) => standing.onDisk && identityOf(standing.source!.fields));
  return a === b || (first !== false && first === second);
}

function checkMove(overlay: Overlay, from: Place, item: Item, to: Place): void {
  demandRemoval(from.folder, item);
  if (to.item) demandRemoval(to.folder, to.item);
  else demandCreation(to.folder);
  if (to.item && item instanceof Folder !== to.item instanceof Folder)
    fail(item instanceof Folder ? 'ENOTDIR' : 'EISDIR');
  if (item instanceof Folder && from.folder !== to.folder) demand(item, WRITE);
  if (to.item instanceof Folder && overlay.list(to.item).size > 0) fail('ENOTEMPTY');
}

function move(overlay: Overlay, from: Place, item: Item, to: Place): void {
  const [realFrom, realTo] = [passesAt(overlay, from), passesAt(overlay, to)];
  if (realFrom && realTo) {
    makeRoomOnDisk(to.folder);
    native.rename(realFrom, realTo);
    from.folder.mirrors?.delete(from.name);
    return overlay.forgetFolders();
  }
  // Across the passthrough border, as when a report is written to a temporary name first.
  if (realFrom || realTo) return item instanceof Special ? fail('EXDEV') : moveTree(pathAt(from), pathAt(to));
  if (to.item) overlay.remove(to.folder, to.name, to.item);
  if (to.item instanceof Folder) to.item.removed = true;
  overlay.remove(from.folder, from.name, item);
  item.setCTime(new Date());
  overlay.add(to.folder, to.name, item);
}
