import fs from 'node:fs';
import { decodeSource } from '../../integrations/shared/read-source.js';

/** A file's text, and the way to save new text as the file was saved. */
export interface TextFile {
  readonly text: string;
  encode(text: string): Buffer;
}

const ENCODERS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(text, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
].flatMap((encode) => [encode, (text: string) => encode(`\uFEFF${text}`)]);

/** Keeps the encoding and the byte-order mark. The bytes of a legacy code page pass through as Latin-1. */
export function readTextFile(file: string): TextFile {
  const bytes = fs.readFileSync(file);
  const text = decodeSource(bytes);
  const encode = ENCODERS.find((encoder) => encoder(text).equals(bytes));
  if (encode) return { text, encode };
  return { text: bytes.toString('latin1'), encode: (changed) => Buffer.from(changed, 'latin1') };
}

export function detectNewline(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** Replaces the text from `start` to `end`, with the line ends of the file. */
export function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted.replace(/\r?\n/g, detectNewline(text)) + text.slice(end);
}
