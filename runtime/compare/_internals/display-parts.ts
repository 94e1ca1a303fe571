import { inspect, types } from 'node:util';
import { readOpaqueLabel } from '../opaque-objects.js';
import { listErrorKeys, listKeys, readContent, type Content } from './built-in-content.js';
import { getClassInfo, type ClassInfo } from './class-info.js';
import { readHashPrivateFields } from './hash-private-fields.js';
import { findMatcher } from './matchers.js';

export interface Field {
  readonly key: string | symbol;
  readonly value: unknown;
  /** A `#field`. */
  readonly isHashPrivate?: boolean;
  /** `[Getter]` or the like, in place of a value that only running user code would give. */
  readonly accessor?: string;
}

/** An object taken apart for display. */
export interface DisplayParts {
  readonly info: ClassInfo;
  readonly content: Content;
  /** Without the elements of an array. */
  readonly fields: readonly Field[];
}

/** The text that is printed in place of a mock or a constraint. */
export function readLabel(object: object): string | undefined {
  const constraint = findMatcher(object);
  return constraint ? `<${constraint.toString()}>` : readOpaqueLabel(object);
}

/** Takes an object apart without running its getters. */
export function readDisplayParts(object: object): DisplayParts {
  const info = getClassInfo(object);
  const content = readContent(object, info);
  const keys = content.kind === 'unreadable' && info.isBuiltIn ? [] : listShownKeys(object, info, content);
  const named = Array.isArray(object) ? keys.filter((key) => !isIndex(key)) : keys;
  const all = content.kind === 'error' ? [...new Set([...listErrorKeys(object), ...named])] : named;
  const hashPrivate = readHashPrivateFields(object, info) ?? [];
  const fields = [
    ...hashPrivate.map(({ name, value }) => ({ key: name, value, isHashPrivate: true })),
    ...all.map((key) => readField(object, key)),
  ];
  return { info, content, fields };
}

/** Reads a property, own or inherited. Of getters, only those of a `DOMException` run. */
export function readField(object: object, key: string | symbol): Field {
  let owner: object | null = object;
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
  const { value, get, set } = (owner && Object.getOwnPropertyDescriptor(owner, key)) ?? {};
  if (!get && !set) return { key, value };
  if (owner === globalThis.DOMException?.prototype) return { key, value: get?.call(object) };
  return { key, value: undefined, accessor: `[${[get && 'Getter', set && 'Setter'].filter(Boolean).join('/')}]` };
}

/** The text of a date, a pattern, a boxed primitive or a URL. */
export function printContent(object: object, { name }: ClassInfo, value: unknown): string {
  if (types.isDate(object)) {
    const time = Number.isNaN(value) ? 'Invalid Date' : Date.prototype.toISOString.call(object);
    return name === 'Date' ? time : `${name} ${time}`;
  }
  if (types.isRegExp(object)) return `${name === 'RegExp' ? '' : `${name} `}${String(value)}`;
  return `${name}(${inspect(value, { breakLength: Infinity, maxStringLength: 1000 })})`;
}

/** Listing the keys of a huge array would take far longer than printing its first elements. */
function listShownKeys(object: object, info: ClassInfo, content: Content): (string | symbol)[] {
  return Array.isArray(object) && object.length > 10_000 ? [] : listKeys(object, info, content);
}

function isIndex(key: string | symbol): boolean {
  return typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);
}
