import { types } from 'node:util';
import { readHashPrivateFields } from '../compare/equals.js';
import { print, printKey } from '../compare/print.js';
import { UnprivateError } from '../errors.js';
import { isIterable } from './kinds.js';

const MOST_ITERATED = 1_000_000;
const LONGEST_ARRAY = 100_000_000;

/** An iterator gives its values once. Without this, a second assertion would pass on the empty remainder. */
const consumed = new WeakMap<object, unknown[]>();

/** The values of an array, a `Map`, another iterable or a plain object. */
export function listValues(collection: object): readonly unknown[] {
  if (Array.isArray(collection)) {
    if (collection.length <= LONGEST_ARRAY) return collection;
    throw new UnprivateError(`The array has a length of ${collection.length}, and the limit is 100,000,000.`, {
      hint: 'If it is sparse, check Object.values(array).',
    });
  }
  if (types.isMap(collection) || types.isSet(collection)) return [...collection.values()];
  if (types.isTypedArray(collection)) return [...collection];
  if (!isIterable(collection)) return Object.values(collection);
  const known = consumed.get(collection);
  if (known) return known;
  const values: unknown[] = [];
  for (const value of collection) {
    if (values.push(value) <= MOST_ITERATED) continue;
    throw new UnprivateError('The iterable gave more than 1,000,000 values, and may never end.', {
      hint: 'Take the part that you mean to check into an array.',
    });
  }
  if ('next' in collection) consumed.set(collection, values);
  return values;
}

/** The way from a collection to the value at a position: `[0]`, `.name` or `.get('key')`. */
export function describePosition(collection: object, index: number): string {
  if (types.isMap(collection)) return `.get(${print([...collection.keys()][index])})`;
  return printKey(isIterable(collection) ? index : Object.keys(collection)[index]!);
}

/** The enumerable properties and `#fields` of an object. */
export function listFields(object: object): [string, unknown][] {
  const fields = Object.entries(object);
  for (const { name, value } of readHashPrivateFields(object) ?? []) fields.push([name, value]);
  return fields;
}
