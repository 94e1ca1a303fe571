/** The types, the truth, the equality and the order of values in JMESPath. */
import { types } from 'node:util';
import { isPlain } from '../../../constraints/kinds.js';
import { readScalar, refuseUnawaited } from './data.js';

export type JsonType = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

/** `&name` as the argument of a function. */
export class ExpressionReference {
  constructor(readonly evaluate: (value: unknown) => unknown) {}
}

export function typeOf(value: unknown): JsonType | 'expref' {
  if (types.isPromise(value)) refuseUnawaited();
  if (value instanceof ExpressionReference) return 'expref';
  if (Array.isArray(value)) return 'array';
  const scalar = readScalar(value);
  if (scalar == null) return 'null';
  if (typeof scalar === 'number' || typeof scalar === 'bigint') return 'number';
  if (typeof scalar === 'string') return 'string';
  return typeof scalar === 'boolean' ? 'boolean' : 'object';
}

/** An object of the data. A function or a symbol has the type `object` too, but no fields. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeOf(value) === 'object' && isPlain(value);
}

export function isTruthy(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  if (isRecord(value)) return Object.keys(value).length > 0;
  const scalar = readScalar(value);
  return scalar != null && scalar !== false && scalar !== '';
}

export function isEqual(left: unknown, right: unknown): boolean {
  const type = typeOf(left);
  if (type !== typeOf(right)) return false;
  if (type === 'null') return true;
  if (type === 'number' || type === 'string') return compare(left, right) === 0;
  if (type !== 'array' && !(isRecord(left) && isRecord(right))) return readScalar(left) === readScalar(right);
  const [parts, others] = [Object.entries(left as object), new Map(Object.entries(right as object))];
  return (
    parts.length === others.size && parts.every(([key, part]) => others.has(key) && isEqual(part, others.get(key)))
  );
}

/**
 * Below 0 if `left` comes first, above 0 if `right` does, and `NaN` if they have no order. The specification orders only
 * numbers in a filter. Two strings are ordered as `sort()` orders them, by code point, so that ISO dates can be compared.
 */
export function compare(left: unknown, right: unknown): number {
  const type = typeOf(left);
  if (type !== typeOf(right)) return NaN;
  if (type === 'string') return compareCodePoints(readScalar(left) as string, readScalar(right) as string);
  if (type !== 'number') return NaN;
  const [first, second] = [readScalar(left) as number, readScalar(right) as number];
  if (first < second) return -1;
  if (first > second) return 1;
  return first >= second ? 0 : NaN;
}

function compareCodePoints(left: string, right: string): number {
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
