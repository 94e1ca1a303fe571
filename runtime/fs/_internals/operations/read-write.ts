// Reading and writing through a virtual descriptor.
import { constants } from 'node:buffer';
import { toBytes } from '../bytes.js';
import { fail } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { File, noteAccess, type Item } from '../tree/items.js';
import { BaseBinding, type MockDescriptor } from '../tree/mock-fs.js';
import type { VirtualOpenFile } from './open-files.js';

/** A position as Node passes it. Anything but a number from 0 up means the descriptor's own. */
export type Position = number | bigint | null | undefined;

export function isPositioned(position: unknown): boolean {
  return (Number.isSafeInteger(position) || typeof position === 'bigint') && (position as number) >= 0;
}

/** mock-fs's operations, on one descriptor. */
function operationsOn(descriptor: MockDescriptor): InstanceType<typeof BaseBinding> {
  return Object.create(BaseBinding.prototype, { getDescriptorById: { value: () => descriptor } });
}

export function itemOf({ descriptor }: VirtualOpenFile): Item {
  return descriptor.getItem() as Item;
}

export function read(
  { descriptor }: VirtualOpenFile,
  buffer: ArrayBufferView,
  offset: number,
  length: number,
  position: Position,
): number {
  const own = descriptor.getPosition();
  const positioned = isPositioned(position);
  const count = operationsOn(descriptor).read(0, toBytes(buffer), offset, length, positioned ? Number(position) : own);
  // A read at a given position must not move the descriptor, but that of mock-fs does.
  if (positioned) descriptor.setPosition(own);
  if (length > 0) noteAccess(descriptor.getItem() as Item);
  return count;
}

export function readBuffers(openFile: VirtualOpenFile, buffers: ArrayBufferView[], position: Position): number {
  let total = 0;
  for (const buffer of buffers) {
    total += read(openFile, buffer, 0, buffer.byteLength, isPositioned(position) ? Number(position) + total : null);
  }
  return total;
}

/** A copy of the content from the descriptor's position to the end. */
export function readRest(openFile: VirtualOpenFile): Buffer {
  const item = itemOf(openFile);
  const size = item instanceof File ? item.getContent().length : 0;
  const rest = Buffer.allocUnsafeSlow(Math.max(size - openFile.descriptor.getPosition(), 0));
  read(openFile, rest, 0, rest.length, null);
  noteAccess(item);
  return rest;
}

export function write(openFile: VirtualOpenFile, bytes: Uint8Array, position: Position): number {
  const { overlay, descriptor } = openFile;
  const file = itemOf(openFile);
  if (!descriptor.isWrite() || !(file instanceof File)) fail('EBADF');
  if (bytes.length === 0) return 0;
  const positioned = isPositioned(position);
  const wanted = positioned ? Number(position) : descriptor.getPosition();
  const start = descriptor.isAppend() ? file.getContent().length : wanted;
  overlay.modify(file, () => file.write(bytes, start));
  if (!positioned) descriptor.setPosition(start + bytes.length);
  return bytes.length;
}

export function writeBuffer(
  openFile: VirtualOpenFile,
  buffer: ArrayBufferView,
  offset: number | null,
  length: number | null,
  position: Position,
): number {
  return write(
    openFile,
    toBytes(buffer)
      .subarray(offset ?? 0)
      .subarray(0, length ?? undefined),
    position,
  );
}

export function writeBuffers(openFile: VirtualOpenFile, buffers: ArrayBufferView[], position: Position): number {
  return write(openFile, Buffer.concat(buffers.map(toBytes)), position);
}

export function writeString(openFile: VirtualOpenFile, text: string, position: Position, encoding: string): number {
  return write(openFile, Buffer.from(text, Buffer.isEncoding(encoding) ? encoding : 'utf8'), position);
}

export function ftruncate(openFile: VirtualOpenFile, length: number): void {
  if (length > constants.MAX_LENGTH) fail('EFBIG');
  if (isWindows && (!openFile.descriptor.isWrite() || openFile.descriptor.isAppend())) fail('EPERM');
  openFile.overlay.modify(itemOf(openFile), () => operationsOn(openFile.descriptor).ftruncate(0, length));
}

/** There is nothing to flush, but Windows refuses to try on a descriptor that cannot write. */
export function fsync({ descriptor }: VirtualOpenFile): void {
  if (isWindows && !descriptor.isWrite()) fail('EPERM');
}
