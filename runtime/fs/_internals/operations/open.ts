import { constants } from 'node:fs';
import { native, type Path } from '../node/binding.js';
import { attempt, fail } from '../system/errors.js';
import { toNative } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import { findRealEntry } from '../tree/fast-path.js';
import { File, Folder, Link, Special, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { createFolderOnDisk, passthroughPath } from '../tree/passthrough.js';
import { checkAccess, checkCanCreate, READ, WRITE } from '../tree/permissions.js';
import { isDotOrRoot, resolve, type ResolvedPath } from '../tree/resolve.js';
import { typeOfItem } from '../tree/stats.js';
import { addNew, resolveForCreate } from './create.js';
import { openVirtual, trackReal } from './open-files.js';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_NOFOLLOW = 0, O_DIRECTORY = 0 } = constants;

/** The flags that may go to the disk with a real file. With these, nothing can be written. */
const HARMLESS = O_DIRECTORY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOATIME ?? 0);

/** A device or pipe. Opening one can block, so the hook makes the call, in the caller's style. */
export interface Device {
  place: ResolvedPath;
  path: Path;
  flags: number;
}

export function open(overlay: Overlay, path: Path, flags: number, mode: number): number {
  const untouched = flags === O_RDONLY ? findRealEntry(overlay, path) : undefined;
  const fd = untouched && attempt(() => native.open(untouched.real, O_RDONLY | O_NOFOLLOW, 0));
  if (fd !== undefined) return trackReal(overlay, fd, untouched!);
  const opened = openUnlessDevice(overlay, path, flags, mode);
  if (typeof opened === 'number') return opened;
  return trackReal(overlay, native.open(opened.path, opened.flags, mode), opened.place);
}

/** Reads a real file that the overlay has not changed in one native call, if that works. */
export function readRealFile(overlay: Overlay, path: Path, flags: number): string | undefined {
  const untouched = flags === O_RDONLY ? findRealEntry(overlay, path) : undefined;
  return untouched && attempt(() => native.readFileUtf8(untouched.real, O_RDONLY | O_NOFOLLOW));
}

export function openUnlessDevice(overlay: Overlay, path: Path, flags: number, mode: number): number | Device {
  const isExclusive = (flags & (O_CREAT | O_EXCL)) === (O_CREAT | O_EXCL);
  const follows = !isExclusive && !(flags & O_NOFOLLOW);
  const action = (place: ResolvedPath): number | Device => {
    if (flags & O_CREAT && place.slash && !isDotOrRoot(place)) fail('EISDIR');
    if (!place.item) return flags & O_CREAT ? create(overlay, place, flags, mode) : fail('ENOENT');
    if (isExclusive) fail('EEXIST');
    return openExisting(overlay, place, place.item, flags);
  };
  if (!(flags & O_CREAT)) return action(resolve(overlay, path, { follow: follows || 'slash' }));
  if (flags & O_DIRECTORY) fail('EINVAL');
  return resolveForCreate(overlay, path, follows && 'bare', action);
}

function create(overlay: Overlay, place: ResolvedPath, flags: number, mode: number): number {
  checkCanCreate(place.folder);
  const real = passthroughPath(overlay, place);
  if (real) {
    createFolderOnDisk(place.folder);
    return trackReal(overlay, native.open(real, flags | O_NOFOLLOW, mode), place);
  }
  const file = new File();
  addNew(overlay, place, file, mode & 0o7777);
  return openVirtual(overlay, file, flags);
}

function openExisting(overlay: Overlay, place: ResolvedPath, item: Item, flags: number): number | Device {
  const writes = (flags & (O_WRONLY | O_RDWR | O_TRUNC)) !== 0;
  // Windows opens a directory for writing too, unless it is to be emptied.
  const needsFile = isWindows ? flags & O_TRUNC : writes || flags & O_CREAT;
  if (item instanceof Folder ? needsFile : place.slash || flags & O_DIRECTORY) {
    fail(item instanceof Folder ? 'EISDIR' : 'ENOTDIR');
  }
  if (item instanceof Link) fail('ELOOP');
  const { source, onDisk } = item.meta;
  if (item instanceof Special) {
    // Writing to a block device is writing to the disk.
    if (writes && typeOfItem(item) === constants.S_IFBLK) fail('EROFS');
    return { place, path: toNative(source!.path), flags: flags & ~(O_CREAT | O_EXCL) };
  }
  const real = writes && passthroughPath(overlay, place);
  if (real) return trackReal(overlay, native.open(real, flags | O_NOFOLLOW, 0o666), place);
  if (onDisk && !writes && !(item instanceof Folder && item.meta.pinned)) {
    const fd = native.open(toNative(source!.path), O_RDONLY | (flags & HARMLESS), 0);
    return trackReal(overlay, fd, { folder: item.meta.parent ?? place.folder, name: item.meta.name });
  }
  checkAccess(item, (flags & O_WRONLY ? 0 : READ) | (writes ? WRITE : 0));
  if (item instanceof File) {
    if (flags & O_TRUNC) overlay.modify(item, () => item.setContent(Buffer.alloc(0)));
    else item.feed?.throwUnavailable(item);
    overlay.detachFromDisk(item);
  }
  return openVirtual(overlay, item, flags);
}
