import { types } from 'node:util';

/** The bytes of any view, not copied. */
export function toBytes(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** A copy of the bytes in a string, a view or an `ArrayBuffer`; `undefined` for anything else. */
export function copyBytes(value: unknown, encoding: BufferEncoding = 'utf8'): Buffer | undefined {
  if (typeof value === 'string') return Buffer.from(value, encoding);
  if (ArrayBuffer.isView(value)) return Buffer.from(toBytes(value));
  return types.isAnyArrayBuffer(value) ? Buffer.from(new Uint8Array(value)) : undefined;
}
