import { types } from 'node:util';
import { readHiddenState } from '../../compare/equals.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { findMember, readMember, scopeOfInstance } from '../../reflect/internal.js';
import { isIterable } from './kinds.js';

const MOST_ITERATED = 1_000_000;

/** An iterator gives its values once. Without this, a second assertion would pass on the empty remainder. */
const drained = new WeakMap<object, unknown[]>();

/** The values of an array, a `Map`, another iterable or a plain object. */
export function listValues(collection: object): readonly unknown[] {
  if (Array.isArray(collection)) return collection.includes(undefined) ? [...collection] : collection;
  if (types.isMap(collection) || types.isSet(collection)) return [...collection.values()];
  if (types.isTypedArray(collection)) return [...collection];
  if (!isIterable(collection)) return Object.values(collection);
  const known = drained.get(collection);
  if (known) return known;
  const values: unknown[] = [];
  for (const value of collection) {
    if (values.push(value) <= MOST_ITERATED) continue;
    throw new UnprivateError(`The iterable gave more than ${MOST_ITERATED} values, and may never end.`, {
      hint: 'Take the part that you mean to check into an array.',
    });
  }
  if ('next' in collection) drained.set(collection, values);
  return values;
}

/** The way from a collection to the value at a position: `[0]`, `.name` or `.get('key')`. */
export function describePosition(collection: object, index: number): string {
  if (types.isMap(collection)) return `.get(${print([...collection.keys()][index])})`;
  return describeKey(isIterable(collection) ? index : Object.keys(collection)[index]!);
}

export function describeKey(key: PropertyKey): string {
  if (typeof key === 'symbol') return `[${key.description}]`;
  if (/^\d+$/.test(String(key))) return `[${key}]`;
  return /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(String(key)) ? `.${key}` : `[${print(key)}]`;
}

/** The enumerable properties and `#fields` of an object. */
export function listFields(object: object): [string, unknown][] {
  const hidden = (readHiddenState(object) ?? []).map(({ name, value }): [string, unknown] => [name, value]);
  return [...Object.entries(object), ...hidden];
}

/** The reader of a `Map`'s entry or of a member, private or not. What all objects inherit does not count. */
export function findEntry(object: object, key: unknown): (() => unknown) | undefined {
  if (types.isMap(object)) return object.has(key) ? () => object.get(key) : undefined;
  if (typeof key !== 'string' && typeof key !== 'number' && typeof key !== 'symbol') return undefined;
  if (key in Object.prototype && !Object.hasOwn(object, key)) return undefined;
  const member = findMember({ ...scopeOfInstance(object), only: 'instance' }, key);
  return member && (() => readMember(member, object));
}
