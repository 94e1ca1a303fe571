import { constants } from 'node:fs';
import { native, type Path } from '../host/binding.js';
import { attempt, fail } from '../host/failure.js';
import { toNative } from '../host/names.js';
import { isWindows } from '../host/platform.js';
import { File, Folder, Link, Special, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { makeRoomOnDisk, passesAt } from '../tree/passthrough.js';
import { demand, demandCreation, READ, WRITE } from '../tree/permissions.js';
import { isNameless, resolve, type Place } from '../tree/resolve.js';
import { typeOfItem } from '../tree/stats.js';
import { findUntouched } from '../tree/untouched.js';
import { addNew, creating } from './create.js';
import { openVirtual, trackReal } from './descriptors.js';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_NOFOLLOW = 0, O_DIRECTORY = 0 } = constants;

/** The flags that may go to the disk with a real file. With these, nothing can be written. */
const HARMLESS = O_DIRECTORY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOATIME ?? 0);

/** A device or pipe. Opening one can block, so the router makes the call, in the caller's style. */
export interface Device {
  place: Place;
  path: Path;
  flags: number;
}

export function open(overlay: Overlay, path: Path, flags: number, mode: number): number {
  const untouched = flags === O_RDONLY ? findUntouched(overlay, path) : undefined;
  const fd = untouched && attempt(() => native.open(untouched.real, O_RDONLY | O_NOFOLLOW, 0));
  if (fd !== undefined) return trackReal(overlay, fd, untouched!);
  const opened = openUnlessDevice(overlay, path, flags, mode);
  if (typeof opened === 'number') return opened;
  return trackReal(overlay, native.open(opened.path, opened.flags, mode), opened.place);
}

/** Reads a real file that the overlay has nothing to do with in one native call, if that works. */
export function readUntouched(overlay: Overlay, path: Path, flags: number): string | undefined {
  const untouched = flags === O_RDONLY ? findUntouched(overlay, path) : undefined;
  return untouched && attempt(() => native.readFileUtf8(untouched.real, O_RDONLY | O_NOFOLLOW));
}

export function openUnlessDevice(overlay: Overlay, path: Path, flags: number, mode: number): number | Device {
  const isExclusive = (flags & (O_CREAT | O_EXCL)) === (O_CREAT | O_EXCL);
  const follows = !isExclusive && !(flags & O_NOFOLLOW);
  const action = (place: Place): number | Device => {
    if (flags & O_CREAT && place.slash && !isNameless(place)) fail('EISDIR');
    if (!place.item) return flags & O_CREAT ? create(overlay, place, flags, mode) : fail('ENOENT');
    if (isExclusive) fail('EEXIST');
    return openExisting(overlay, place, place.item, flags);
  };
  if (!(flags & O_CREAT)) return action(resolve(overlay, path, { follow: follows || 'slash' }));
  if (flags & O_DIRECTORY) fail('EINVAL');
  return creating(overlay, path, follows && 'bare', action);
}

function create(overlay: Overlay, place: Place, flags: number, mode: number): number {
  demandCreation(place.folder);
  const real = passesAt(overlay, place);
  if (real) {
    makeRoomOnDisk(place.folder);
    return trackReal(overlay, native.open(real, flags | O_NOFOLLOW, mode), place);
  }
  const file = new File();
  addNew(overlay, place, file, mode & 0o7777);
  return openVirtual(overlay, file, flags);
}

function openExisting(overlay: Overlay, place: Place, item: Item, flags: number): number | Device {
  const writes = (flags & (O_WRONLY | O_RDWR | O_TRUNC)) !== 0;
  // Windows opens a directory for writing too, unless it is to be emptied.
  const needsFile = isWindows ? flags & O_TRUNC : writes || flags & O_CREAT;
  if (item instanceof Folder ? needsFile : place.slash || flags & O_DIRECTORY) {
    fail(item instanceof Folder ? 'EISDIR' : 'ENOTDIR');
  }
  if (item instanceof Link) fail('ELOOP');
  const { source, onDisk } = item.standing;
  if (item instanceof Special) {
    // Writing to a block device is writing to the disk.
    if (writes && typeOfItem(item) === constants.S_IFBLK) fail('EROFS');
    return { place, path: toNative(source!.path), flags: flags & ~(O_CREAT | O_EXCL) };
  }
  const real = writes && passesAt(overlay, place);
  if (real) return trackReal(overlay, native.open(real, flags | O_NOFOLLOW, 0o666), place);
  if (onDisk && !writes && !(item instanceof Folder && item.standing.pinned)) {
    const fd = native.open(toNative(source!.path), O_RDONLY | (flags & HARMLESS), 0);
    return trackReal(overlay, fd, { folder: item.standing.parent ?? place.folder, name: item.standing.name });
  }
  demand(item, (flags & O_WRONLY ? 0 : READ) | (writes ? WRITE : 0));
  if (item instanceof File) {
    if (flags & O_TRUNC) overlay.modify(item, () => item.setContent(Buffer.alloc(0)));
    else item.feed?.demand(item);
    overlay.takeOver(item);
  }
  return openVirtual(overlay, item, flags);
}
