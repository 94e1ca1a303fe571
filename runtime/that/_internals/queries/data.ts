/** Turns any value into the lists, records and scalars that the query languages know, and back. */
import { types } from 'node:util';
import { readBuiltInValue } from '../../../compare/equals.js';
import { listFields, listValues } from '../../../constraints/collection-access.js';
import { isPlain } from '../../../constraints/kinds.js';
import { UnprivateError } from '../../../errors.js';

/** Both languages are evaluated recursively. */
export const DEEPEST = 500;

/** The subject's own objects, by their copies. */
export type Originals = Map<unknown, object>;

/** What a query sees of an object that stands for one value: the ISO text of a `Date`, the text of a `URL`. */
export function readScalar(value: unknown): unknown {
  if (types.isDate(value)) return value.toJSON();
  if (typeof value !== 'object' || value === null) return value;
  return readBuiltInValue(value) ?? value;
}

export function refuseUnawaited(): never {
  throw new Error('It reaches a promise in the data. Await that first.');
}

/**
 * A copy in arrays and plain objects. References that loop are cut.
 * @param copyLeaf - Is given each value that has no parts to query.
 */
export function copyAsData(root: unknown, originals: Originals, copyLeaf = (leaf: unknown): unknown => leaf): unknown {
  const copies = new Map<object, unknown>();
  const copy = (value: unknown, depth: number): unknown => {
    if (!hasParts(value)) return copyLeaf(value);
    if (copies.has(value)) return copies.get(value);
    if (depth > DEEPEST) {
      throw new UnprivateError(`The value is nested more than ${DEEPEST} levels deep, which is the limit of a query.`, {
        hint: 'Go to the part that you mean first, or use insteadof().',
      });
    }
    copies.set(value, null);
    const isList = Array.isArray(value) || types.isSet(value) || types.isTypedArray(value);
    const data = isList
      ? Array.from(listValues(value), (part) => copy(part, depth + 1))
      : Object.fromEntries(listEntries(value).map(([key, part]) => [String(key), copy(part, depth + 1)]));
    copies.set(value, data);
    originals.set(data, value);
    return data;
  };
  return copy(root, 1);
}

/** Puts the subject's own objects back in place of their copies. */
export function restore(result: unknown, originals: Originals): unknown {
  if (originals.has(result)) return originals.get(result);
  if (Array.isArray(result)) return result.map((part) => restore(part, originals));
  if (!isPlain(result)) return result;
  return Object.fromEntries(Object.entries(result).map(([key, part]) => [key, restore(part, originals)]));
}

function hasParts(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !types.isPromise(value) && readScalar(value) === value;
}

/** `#x` is listed as `x`, which needs no quotes in an expression, unless the object has an `x` too. */
function listEntries(object: object): [unknown, unknown][] {
  if (types.isMap(object)) return [...object];
  if (isPlain(object)) return Object.entries(object);
  const fields = listFields(object).map(([key, value]): [string, unknown] => [
    key.startsWith('#') && !Object.hasOwn(object, key.slice(1)) ? key.slice(1) : key,
    value,
  ]);
  return types.isNativeError(object) ? [['name', object.name], ['message', object.message], ...fields] : fields;
}
