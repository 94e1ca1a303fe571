// File names are bytes. Here they are strings, in which a byte that is not UTF-8 stands as a lone surrogate.
import { isUtf8 } from 'node:buffer';
import { isAbsolute, sep, toNamespacedPath } from 'node:path';
import type { Path } from '../node/binding.js';
import { isWindows } from './platform.js';

const STRAY_BYTE = /([\udc80-\udcff])/u;

export function toText(path: Path): string {
  if (typeof path === 'string') return path;
  const bytes = Buffer.from(path.buffer, path.byteOffset, path.byteLength);
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[^/]+/g, (name) => {
    const part = Buffer.from(name, 'latin1');
    if (isUtf8(part)) return part.toString();
    return name.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  });
}

/** A path as the binding takes it. */
export function toNative(text: string): string | Buffer {
  // Windows opens a long path only in this form, and the binding of Node 20 does not convert it.
  return isWindows && text.length > 240 && isAbsolute(text) ? toNamespacedPath(text) : restoreBytes(text);
}

function restoreBytes(text: string): string | Buffer {
  if (!STRAY_BYTE.test(text)) return text;
  const parts = text.split(STRAY_BYTE);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - 0xdc00) : Buffer.from(part))));
}

/** A name as a result, in the encoding that the caller asked for. */
export function encode(text: string, encoding: unknown): string | Buffer {
  const name = restoreBytes(text);
  if (encoding === 'buffer') return Buffer.from(name);
  return !encoding || encoding === 'utf8' ? name.toString() : Buffer.from(name).toString(encoding as BufferEncoding);
}

/** Unlike `path.join`, this leaves `..` alone. */
export function append(directory: string, name: string): string {
  return directory.endsWith(sep) ? directory + name : directory + sep + name;
}
