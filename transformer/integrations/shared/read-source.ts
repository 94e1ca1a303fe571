import fs from 'node:fs';

/** Reads a source or configuration file as text, without its byte-order mark. */
export function readSource(file: string): string {
  return decodeSource(fs.readFileSync(file));
}

/** UTF-8, or UTF-16 in either byte order. Without a mark, a NUL beside the first character tells UTF-16. */
export function decodeSource(bytes: Buffer): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && second !== undefined);
  const units = bytes.subarray(0, bytes.length & ~1);
  const text = bigEndian
    ? Buffer.from(units).swap16().toString('utf16le')
    : bytes.toString(littleEndian ? 'utf16le' : 'utf8');
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** Corrects text that a runner has read as UTF-8: drops a byte-order mark, and reads a UTF-16 file again. */
export function redecode(text: string, file: string): string {
  return text.slice(0, 8).includes('\0') ? readSource(file) : text.replace(/^\uFEFF/, '');
}
