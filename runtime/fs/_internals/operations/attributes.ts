import { native, type Path } from '../node/binding.js';
import { fail } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { Folder, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { passthroughPath } from '../tree/passthrough.js';
import { currentUser, isInGroup, isOwner } from '../tree/permissions.js';
import { locate } from '../tree/resolve.js';
import { Instant } from '../tree/stats.js';

type Change = (item: Item, ...values: number[]) => void;

export function setMode(item: Item, mode: number): void {
  if (!isOwner(item)) fail('EPERM');
  item.setMode(mode & 0o7777);
}

/** An id of -1 stays as it is. */
export function setOwner(item: Item, uid: number, gid: number): void {
  const [user, group] = [(uid | 0) === -1 ? item.getUid() : uid, (gid | 0) === -1 ? item.getGid() : gid];
  const mayChange = isOwner(item) && user === item.getUid() && (group === item.getGid() || isInGroup(group));
  if (currentUser() !== 0 && !mayChange && ((uid & gid) | 0) !== -1) fail('EPERM');
  item.setUid(user);
  item.setGid(group);
  if (!(item instanceof Folder)) item.setMode(item.getMode() & ~(item.getMode() & 0o010 ? 0o6000 : 0o4000));
}

export function setTimes(item: Item, atime: number, mtime: number): void {
  if (!isOwner(item)) fail('EPERM');
  item.setATime(toInstant(atime));
  item.setMTime(toInstant(mtime));
  item.setCTime(new Date());
}

function toInstant(time: number): Instant {
  const seconds = Math.floor(time);
  return new Instant(seconds, Math.floor((time - seconds) * 1e6) * 1000);
}

/** `onDisk` changes a passthrough path. Its links are resolved already, so it uses the call that follows none, if there is one. */
function byPath(
  change: Change,
  follow: boolean,
  onDisk: (path: Path, first: number, second: number) => void,
): (overlay: Overlay, path: Path, first: number, second: number) => void {
  return (overlay, path, first, second) => {
    const place = locate(overlay, path, follow);
    const real = passthroughPath(overlay, place);
    if (real) onDisk(real, first, second);
    else overlay.modify(place.item, () => change(place.item, first, second));
  };
}

export const chmod = byPath(setMode, true, (path, mode) => native.chmod(path, mode));
/** On Windows these two do nothing, whatever the path. */
export const chown = isWindows ? () => {} : byPath(setOwner, true, native.lchown);
export const lchown = isWindows ? () => {} : byPath(setOwner, false, native.lchown);
export const utimes = byPath(setTimes, true, native.lutimes);
export const lutimes = byPath(setTimes, false, native.lutimes);
