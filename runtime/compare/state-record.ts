import { types } from 'node:util';
import { listKeys, listErrorKeys, readContent, type Content } from './_internals/built-in-content.js';
import { getClassInfo } from './_internals/class-info.js';
import { createNamedPrototype } from './_internals/copy-for-diff.js';
import { readHashPrivateFields } from './_internals/hash-private-fields.js';
import { findMatcher } from './_internals/matchers.js';
import { readOpaqueLabel } from './opaque-objects.js';

/** Objects beyond this many are kept by reference, so that a value that leads to a whole application stays cheap. */
const MOST_COPIED = 100_000;

/** What a value holds at one moment. */
export interface StateRecord {
  /** A deep copy in plain properties, `#fields` included. It is equal to a later copy if nothing has changed. */
  readonly copy: unknown;
  /** Every object and function that the value leads to. */
  readonly reached: ReadonlyMap<object, unknown>;
}

/** Runs no getter. What cannot be read, such as a function, a mock or a promise, is kept by reference. */
export function recordState(root: unknown): StateRecord {
  const reached = new Map<object, unknown>();
  const fills: (() => void)[] = [];
  const copyOf = (value: unknown): unknown => {
    if (Object(value) !== value) return value;
    const object = value as object;
    if (!reached.has(object)) {
      const content = reached.size < MOST_COPIED ? readCopyableContent(object) : undefined;
      const copy = content ? startCopy(object, content) : object;
      reached.set(object, copy);
      if (content) fills.push(() => fill(copy, object, content, copyOf));
    }
    return reached.get(object);
  };
  const copy = copyOf(root);
  // The loop also reaches what each step adds, so depth needs no call stack.
  for (const step of fills) step();
  return { copy, reached };
}

function readCopyableContent(object: object): Content | undefined {
  // A proxy may be the mock of another library, which counts each read.
  const isOpaque = typeof object === 'function' || types.isProxy(object) || readOpaqueLabel(object) !== undefined;
  if (isOpaque || findMatcher(object)) return undefined;
  const content = readContent(object, getClassInfo(object));
  return content.kind === 'unreadable' || content.kind === 'node' ? undefined : content;
}

function startCopy(object: object, content: Content): object {
  if (Array.isArray(object)) return Object.assign([], { length: object.length });
  if (content.kind === 'map') return new Map();
  if (content.kind === 'set') return new Set();
  // A Buffer's own slice() would share its memory.
  if (content.kind === 'numbers') return Uint8Array.prototype.slice.call(content.numbers);
  return Object.create(createNamedPrototype(getClassInfo(object))) as object;
}

function fill(copy: object, object: object, content: Content, copyOf: (value: unknown) => unknown): void {
  const add = (key: PropertyKey, value: unknown): void =>
    void Object.defineProperty(copy, key, { value: copyOf(value), enumerable: true, configurable: true });
  const info = getClassInfo(object);
  if (content.kind === 'map' && types.isMap(copy)) {
    for (const [key, value] of content.collection) copy.set(copyOf(key), copyOf(value));
  } else if (content.kind === 'set' && types.isSet(copy)) {
    for (const value of content.collection) copy.add(copyOf(value));
  } else if (content.kind === 'value') add('[[Value]]', content.value);
  else if (content.kind === 'error') for (const key of listErrorKeys(object)) add(key, Reflect.get(object, key));
  for (const key of listKeys(object, info, content)) add(key, Object.getOwnPropertyDescriptor(object, key)?.value);
  for (const { name, value } of readHashPrivateFields(object, info) ?? []) add(name, value);
}
