// The descriptors that were opened under an overlay. Each stays with it until it is closed, released or not.
import { constants } from 'node:fs';
import { native } from '../host/binding.js';
import { identityOf } from '../host/disk.js';
import { attempt } from '../host/failure.js';
import { Special, type Folder, type Item } from '../tree/items.js';
import { FileDescriptor, type MockDescriptor } from '../tree/mock-fs.js';
import type { Overlay } from '../tree/overlay.js';
import { passesAt } from '../tree/passthrough.js';
import { pathAt } from '../tree/resolve.js';
import { refresh } from '../tree/stats.js';

export interface VirtualOpening {
  overlay: Overlay;
  descriptor: MockDescriptor;
}

/** A real descriptor: of a file that is only read, of a device, or of a passthrough file. */
export interface RealOpening {
  overlay: Overlay;
  /** Set once the view has taken the file over. */
  descriptor?: MockDescriptor;
  folder: Folder;
  name: string;
  /** The bytes read so far, as Node cannot ask a descriptor for its position. */
  position: number;
  /** The size of `overlay.taken` when this file was last known not to be in it. */
  checked: number;
}

export const openings = new Map<number, VirtualOpening | RealOpening>();

/** Far above any real descriptor, and never used twice: a call that got past the hooks could only fail with EBADF. */
let nextDescriptor = 2 ** 30;

export function openVirtual(overlay: Overlay, item: Item, flags: number): number {
  const descriptor = new FileDescriptor(flags);
  descriptor.setItem(item);
  openings.set(nextDescriptor, { overlay, descriptor });
  return nextDescriptor++;
}

export function trackReal(overlay: Overlay, fd: number, { folder, name }: { folder: Folder; name: string }): number {
  openings.set(fd, { overlay, descriptor: undefined, folder, name, position: 0, checked: overlay.taken.size });
  return fd;
}

export function isReal(opening: VirtualOpening | RealOpening): opening is RealOpening {
  return 'folder' in opening;
}

/** Once the view has taken a real file over, a descriptor that was reading it carries on in the view. */
export function catchUp(fd: number, opening: RealOpening): void {
  const { taken } = opening.overlay;
  if (opening.descriptor || opening.checked === taken.size) return;
  opening.checked = taken.size;
  const item = attempt(() => taken.get(identityOf(native.fstat(fd, false, undefined, false))));
  if (!item || item instanceof Special) return;
  opening.descriptor = new FileDescriptor(constants.O_RDONLY);
  opening.descriptor.setItem(item);
  opening.descriptor.setPosition(opening.position);
}

/**
 * The item that takes a change of attributes made through a real descriptor, which the system would allow even on a
 * read-only one. `undefined` only for a passthrough file.
 */
export function itemBehind(fd: number, opening: RealOpening): Item | undefined {
  const { overlay, folder, name } = opening;
  const fields = native.fstat(fd, false, undefined, false).slice();
  const taken = overlay.taken.get(identityOf(fields));
  if (taken) return taken;
  const item = attempt(() => overlay.child(folder, name));
  const isThere = item?.standing.source && identityOf(item.standing.source.fields) === identityOf(fields);
  if ((isThere || !item) && passesAt(overlay, { folder, name, item })) return undefined;
  if (isThere) return item;
  // Something outside the overlay has replaced the file. The change goes to an item that has no name.
  const nameless = new Special();
  refresh(nameless, pathAt(opening), fields);
  return nameless;
}
