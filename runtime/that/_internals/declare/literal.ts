import { types } from 'node:util';
import { listFields } from '../../../constraints/collection-access.js';
import { UnprivateError } from '../../../errors.js';
import { printBriefly } from '../failure.js';

const WIDTH = 80;
const ESCAPES: Record<string, string> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Code for a value that `is` accepts in its place. An instance is written as its fields. Lines end in `\n`. */
export function writeLiteral(value: unknown, above: readonly unknown[] = []): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (typeof value === 'boolean' || value == null) return String(value);
  if (above.includes(value)) throw refuse('a value that contains itself');
  const write = (part: unknown): string => writeLiteral(part, [...above, value]);
  const list = (parts: Iterable<unknown>): string => enclose('[', Array.from(parts, write), ']');
  if (Array.isArray(value)) return list(value);
  if (types.isMap(value)) return `new Map<unknown, unknown>(${list(value)})`;
  if (types.isSet(value)) return `new Set(${list(value)})`;
  if (types.isDate(value)) return `new Date(${write(value.toJSON() ?? Number.NaN)})`;
  if (types.isRegExp(value)) return `new RegExp(${quote(value.source)}, ${quote(value.flags)})`;
  if (Buffer.isBuffer(value)) return `Buffer.from(${quote(value.toString('hex'))}, 'hex')`;
  if (types.isTypedArray(value)) return `new ${value[Symbol.toStringTag]}(${list(value)})`;
  if (types.isNativeError(value)) return `new Error(${quote(value.message)})`;
  if (value instanceof URL) return `new URL(${quote(value.href)})`;
  if (!isWrittenAsFields(value)) throw refuse(printBriefly(value));
  const symbol = Object.getOwnPropertySymbols(value).find((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );
  if (symbol) throw refuse(`the key ${printBriefly(symbol)}`);
  return enclose(
    '{ ',
    listFields(value).map(([key, part]) => `${writeKey(key)}: ${write(part)}`),
    ' }',
  );
}

/** A plain object, or an instance that is nothing but its fields. */
export function isWrittenAsFields(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Escapes all that cannot be seen, that ends a line, or that UTF-8 cannot hold. */
function quote(text: string): string {
  const escape = (character: string): string => ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return `'${text.replace(/[\\'\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, escape)}'`;
}

function writeKey(key: string): string {
  // Written any other way, this key would set the prototype.
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}

function enclose(open: string, parts: string[], close: string): string {
  const line = parts.length > 0 ? open + parts.join(', ') + close : open.trim() + close.trim();
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open.trim()}\n${parts.map((part) => `  ${part.replaceAll('\n', '\n  ')},\n`).join('')}${close.trim()}`;
}

function refuse(what: string): UnprivateError {
  return new UnprivateError(`declare() cannot write ${what} as code.`, {
    hint: 'Declare a part of the value, or write this assertion by hand.',
  });
}
