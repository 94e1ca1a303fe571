import { fileURLToPath } from 'node:url';
import { inspect, types } from 'node:util';
import { UnprivateError } from '../../errors.js';
import type { VirtualAttributes } from '../types.js';
import { copyBytes } from './bytes.js';
import { checkKeys } from './check-options.js';

/** A source of chunks: a Node stream, a web stream or any other async iterable. */
export type Source = AsyncIterable<unknown>;

/** One checked entry of the files given to `setStreamOverrides`. */
export type Planned = { path: string; attributes?: VirtualAttributes } &
  // A string is the path of a real file, to be read when it is first needed.
  (
    | { kind: 'file'; content: Buffer | Source | string }
    | { kind: 'directory'; entries: Planned[] }
    | { kind: 'symlink'; target: string }
  );

const NUMBERS = ['mode', 'uid', 'gid'];
const DATES = ['atime', 'mtime', 'ctime', 'birthtime'];
const PAYLOADS = { file: 'content', directory: 'items', symlink: 'path' } as const;

/** Checks `files` and copies their bytes. It has no effects, so bad contents leave everything as it was. */
export function planFiles(files: unknown): Planned[] {
  return planDirectory(files, '', []);
}

function planDirectory(files: unknown, parent: string, ancestors: unknown[]): Planned[] {
  if (!isPlainObject(files)) {
    const what = parent ? `The items of "${parent.slice(0, -1)}"` : 'The overrides';
    throw new UnprivateError(`${what} must be an object of contents by path, not ${show(files)}.`, {
      hint: "For example: { 'config/panda.ini': 'panda=happy' }.",
    });
  }
  if (ancestors.includes(files)) throw new UnprivateError(`The directory "${parent.slice(0, -1)}" contains itself.`);
  const inner = [...ancestors, files];
  return Object.keys(files).map((key) => planEntry(toPath(key, parent), files[key], parent + key, inner));
}

function planEntry(path: string, value: unknown, label: string, ancestors: unknown[]): Planned {
  if (isPlainObject(value)) return { kind: 'directory', path, entries: planDirectory(value, `${label}/`, ancestors) };
  if (typeof value !== 'object' || tagOf(value) !== 'VirtualEntry') {
    return { kind: 'file', path, content: toContent(value, label) };
  }
  const { kind, config } = value as { kind: keyof typeof PAYLOADS; config: Record<string, unknown> };
  const owner = `StreamWrapper.${kind} for "${label}"`;
  checkKeys(config, [PAYLOADS[kind], ...NUMBERS, ...DATES], owner);
  const { [PAYLOADS[kind]]: payload, ...rest } = config;
  const entry = { path, attributes: checkAttributes(rest, owner) };
  if (kind === 'file') return { ...entry, kind, content: toContent(payload ?? '', label) };
  if (kind === 'directory') return { ...entry, kind, entries: planDirectory(payload ?? {}, `${label}/`, ancestors) };
  if (typeof payload === 'string' && isPath(payload)) return { ...entry, kind, target: payload };
  throw new UnprivateError(`${owner} needs the path that it points to, not ${show(payload)}.`, {
    hint: "For example: StreamWrapper.symlink({ path: 'target.txt' }).",
  });
}

function checkAttributes(attributes: Record<string, unknown>, owner: string): VirtualAttributes {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    const isDate = DATES.includes(key);
    if (isDate ? types.isDate(value) && !Number.isNaN(+value) : typeof value === 'number' && value >>> 0 === value) {
      continue;
    }
    throw new UnprivateError(
      `The ${key} of ${owner} must be a ${isDate ? 'Date' : 'whole number'}, not ${show(value)}.`,
    );
  }
  return Object.fromEntries(given);
}

function toPath(key: string, parent: string): string {
  if (!isPath(key)) throw new UnprivateError(`${inspect(parent + key)} is not a path: it is empty or has a null byte.`);
  if (parent) return `./${key}`;
  try {
    return key.startsWith('file:/') ? fileURLToPath(key) : key;
  } catch (cause) {
    throw new UnprivateError(`"${key}" is not the URL of a local file.`, {
      hint: 'Use pathToFileURL(path).href.',
      cause,
    });
  }
}

function toContent(value: unknown, label: string): Buffer | Source {
  const bytes = copyBytes(value);
  if (bytes) return bytes;
  if (!isSource(value)) {
    throw new UnprivateError(`The contents of "${label}" cannot be ${show(value)}.`, {
      hint: 'Give a string, bytes, a readable stream, an object of entries, or a result of StreamWrapper.file, .directory or .symlink.',
    });
  }
  const { locked, destroyed } = value as { locked?: boolean; destroyed?: boolean };
  if (!locked && !destroyed) return value;
  throw new UnprivateError(`The stream given for "${label}" is used up, or something else is reading it.`, {
    hint: 'A stream can be read once. Make a new one for each call of setStreamOverrides.',
  });
}

function isPath(text: string): boolean {
  return text !== '' && !text.includes('\0');
}

function isSource(value: unknown): value is Source {
  return typeof (value as Partial<Source> | undefined)?.[Symbol.asyncIterator] === 'function';
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || tagOf(value) || isSource(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function tagOf(value: object | null): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | null)?.[Symbol.toStringTag];
}

function show(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
}
