import { types } from 'node:util';
import { isConstraint } from '../../compare/constraint.js';
import { equals, pairUp, readHiddenState } from '../../compare/equals.js';
import { readOpaqueLabel } from '../../compare/opaque.js';
import { findEntry, listFields, listValues } from './contents.js';
import { isInPeriod, readPeriod } from './datetime.js';
import { matchesError } from './error-match.js';
import { aCollection, aDate, isError, isIterable, isPlain } from './kinds.js';
import { isNumeric } from './text.js';

/** The ways in which a comparison may be looser than equality. */
export interface Leeway {
  /** How far apart two numbers may be. */
  delta?: number;
  /** Whether the order of arrays is ignored. */
  canonicalize?: boolean;
  ignoreCase?: boolean;
  /** Whether the actual value may have more than the expected one. */
  subset?: boolean;
  /** Whether the same value may have another form: see `is` in docs/constraints.md. */
  loose?: boolean;
}

/** A few units in the last place, which is what a short calculation loses. */
const ROUNDING = 8 * Number.EPSILON;

/** The leeway reaches through arrays, maps, sets and plain objects. An expected instance of a class is compared exactly. */
export function resembles(actual: unknown, expected: unknown, leeway: Leeway): boolean {
  const entered: [unknown, object][] = [];
  const compare = (left: unknown, right: unknown): boolean => {
    if (isConstraint(right) || isOpaque(left) || isOpaque(right)) return equals(left, right);
    if (!isContainer(right)) return equals(left, right) || resemblesLeaf(left, right, leeway);
    if (typeof left !== 'object' || left === null) return false;
    if (entered.some((pair) => pair[0] === left && pair[1] === right)) return true;
    entered.push([left, right]);
    const verdict = compareContainers(left, right, leeway, compare);
    entered.pop();
    return verdict;
  };
  return equals(actual, expected) || compare(actual, expected);
}

function compareContainers(
  actual: object,
  expected: object,
  { canonicalize, subset, loose }: Leeway,
  compare: (actual: unknown, expected: unknown) => boolean,
): boolean {
  const fits = (size: number, wanted: number): boolean => (subset ? size >= wanted : size === wanted);
  const has = ([key, value]: [unknown, unknown]): boolean => {
    const read = findEntry(actual, key);
    return read !== undefined && compare(read(), value);
  };
  if (types.isMap(expected)) return types.isMap(actual) && fits(actual.size, expected.size) && [...expected].every(has);
  if (isIterable(expected)) {
    const isSameSort = Array.isArray(expected) ? Array.isArray(actual) : types.isSet(actual);
    if (!isSameSort && !(loose && aCollection.has(actual) && isIterable(actual) && !types.isMap(actual))) return false;
    const [values, wanted] = [listValues(actual), listValues(expected)];
    if (!fits(values.length, wanted.length)) return false;
    if (canonicalize || types.isSet(expected)) return pairUp(values, wanted, compare);
    return wanted.every((value, index) => compare(values[index], value));
  }
  const wanted = listEntries(expected);
  if (subset) return wanted.every(has);
  const isRecord = loose ? Object.prototype.toString.call(actual) === '[object Object]' : isPlain(actual);
  if (!isRecord || !readHiddenState(actual)) return false;
  const fields = new Map(listEntries(actual));
  const hasField = ([key, value]: [string | symbol, unknown]): boolean =>
    fields.has(key) && compare(fields.get(key), value);
  return fields.size === wanted.length && wanted.every(hasField);
}

function resemblesLeaf(actual: unknown, expected: unknown, { delta, ignoreCase, loose }: Leeway): boolean {
  if (typeof actual === 'string' && typeof expected === 'string') {
    return Boolean(ignoreCase) && actual.toLowerCase() === expected.toLowerCase();
  }
  if (typeof actual === 'number' && typeof expected === 'number') {
    return (loose || delta !== undefined) && isNear(actual, expected, delta ?? 0);
  }
  if (!loose) return false;
  if (isNumeric(actual) && isNumeric(expected))
    return delta ? isNear(Number(actual), Number(expected), delta) : isSameNumber(actual, expected);
  if (isError(expected))
    return isError(actual) && actual.message === expected.message && matchesError(actual, expected);
  if (!aDate.has(actual) && !aDate.has(expected)) return false;
  const [moment, period] = [readPeriod(actual), readPeriod(expected)];
  return moment !== undefined && period !== undefined && isInPeriod(moment.start, period, delta ?? 0);
}

/** Whole numbers have no rounding error, however large they are. */
export function isNear(actual: number, expected: number, delta: number): boolean {
  if (!Number.isFinite(actual) || !Number.isFinite(expected)) return actual === expected;
  const isExact = Number.isInteger(actual) && Number.isInteger(expected);
  return Math.abs(actual - expected) <= delta + (isExact ? 0 : ROUNDING * Math.abs(expected));
}

function listEntries(object: object): [string | symbol, unknown][] {
  const symbols = Object.getOwnPropertySymbols(object).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(object, key),
  );
  return [...listFields(object), ...symbols.map((key): [symbol, unknown] => [key, Reflect.get(object, key)])];
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isPlain(value) || types.isMap(value) || types.isSet(value);
}

function isOpaque(value: unknown): boolean {
  return typeof value === 'object' && value !== null && readOpaqueLabel(value) !== undefined;
}

/** `==` compares a bigint exactly, which converting it to a number would not. */
function isSameNumber(actual: number | bigint | string, expected: number | bigint | string): boolean {
  // oxlint-disable-next-line eqeqeq
  return actual == expected;
}
