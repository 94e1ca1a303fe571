// The descriptors that were opened under an overlay. Each stays with it until it is closed, released or not.
import { constants } from 'node:fs';
import { native } from '../node/binding.js';
import { identityOf } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { Special, type Folder, type Item } from '../tree/items.js';
import { FileDescriptor, type MockDescriptor } from '../tree/mock-fs.js';
import type { Overlay } from '../tree/overlay.js';
import { passthroughPath } from '../tree/passthrough.js';
import { pathAt } from '../tree/resolve.js';
import { refresh } from '../tree/stats.js';

export interface VirtualOpenFile {
  overlay: Overlay;
  descriptor: MockDescriptor;
}

/** A real descriptor: of a file that is only read, of a device, or of a passthrough file. */
export interface RealOpenFile {
  overlay: Overlay;
  /** Set once the overlay has its own copy of the file. */
  descriptor?: MockDescriptor;
  folder: Folder;
  name: string;
  /** The bytes read so far, as Node cannot ask a descriptor for its position. */
  position: number;
  /** The size of `overlay.detached` when this file was last known not to be in it. */
  checked: number;
}

export const openFiles = new Map<number, VirtualOpenFile | RealOpenFile>();

/** Far above any real descriptor, and never used twice: a call that got past the hooks could only fail with EBADF. */
let nextDescriptor = 2 ** 30;

export function openVirtual(overlay: Overlay, item: Item, flags: number): number {
  const descriptor = new FileDescriptor(flags);
  descriptor.setItem(item);
  openFiles.set(nextDescriptor, { overlay, descriptor });
  return nextDescriptor++;
}

export function trackReal(overlay: Overlay, fd: number, { folder, name }: { folder: Folder; name: string }): number {
  openFiles.set(fd, { overlay, descriptor: undefined, folder, name, position: 0, checked: overlay.detached.size });
  return fd;
}

export function isReal(openFile: VirtualOpenFile | RealOpenFile): openFile is RealOpenFile {
  return 'folder' in openFile;
}

/** Once the overlay has its own copy of a real file, a descriptor that was reading the file reads that copy. */
export function switchToOverlay(fd: number, openFile: RealOpenFile): void {
  const { detached: taken } = openFile.overlay;
  if (openFile.descriptor || openFile.checked === taken.size) return;
  openFile.checked = taken.size;
  const item = attempt(() => taken.get(identityOf(native.fstat(fd, false, undefined, false))));
  if (!item || item instanceof Special) return;
  openFile.descriptor = new FileDescriptor(constants.O_RDONLY);
  openFile.descriptor.setItem(item);
  openFile.descriptor.setPosition(openFile.position);
}

/**
 * Finds the item that `fchmod`, `fchown` or `futimes` on a real descriptor is to change. The system would let these
 * change the disk even through a read-only descriptor. `undefined` only for a passthrough file.
 */
export function findItemOfRealFile(fd: number, openFile: RealOpenFile): Item | undefined {
  const { overlay, folder, name } = openFile;
  const fields = native.fstat(fd, false, undefined, false).slice();
  const taken = overlay.detached.get(identityOf(fields));
  if (taken) return taken;
  const item = attempt(() => overlay.child(folder, name));
  const isThere = item?.meta.source && identityOf(item.meta.source.fields) === identityOf(fields);
  if ((isThere || !item) && passthroughPath(overlay, { folder, name, item })) return undefined;
  if (isThere) return item;
  // Something outside the overlay has replaced the file. The change goes to an item that has no name.
  const nameless = new Special();
  refresh(nameless, pathAt(openFile), fields);
  return nameless;
}
