import { types } from 'node:util';
import {
  ABSENT,
  compareExactly,
  compareMaps,
  compareUnordered,
  getClassInfo,
  getStateUsage,
  Pair,
  readHashPrivateFields,
  type Comparer,
  type Parts,
  type Progress,
} from '../../compare/equals.js';
import { reportRisky } from '../../scope/notes.js';
import { listFields, listValues } from '../collection-access.js';
import { aCollection, aDate, isError, isIterable, isPlain } from '../kinds.js';
import { isNumeric } from '../text.js';
import { isInPeriod, readPeriod } from './datetime.js';
import { matchesError } from './error-match.js';
import { explainUnsearchable, findEntry } from './keys.js';

/** The ways in which a comparison may be looser than equality. */
export interface Tolerance {
  /** How far apart two numbers may be. */
  delta?: number;
  /** Whether the order of arrays is ignored. */
  canonicalize?: boolean;
  ignoreCase?: boolean;
  /** Whether the actual value may have more than the expected one. */
  subset?: boolean;
  /** Whether the same value may have another form: see `is` in docs/constraints.md. */
  coerce?: boolean;
}

/** A few units in the last place, which is what a short calculation loses. */
const ROUNDING = 8 * Number.EPSILON;

/** The tolerance reaches through arrays, maps, sets and plain objects. An expected instance of a class is compared exactly. */
export function createLooseComparer(tolerance: Tolerance): Comparer {
  const { canonicalize, ignoreCase, subset, coerce } = tolerance;
  const unordered = { isSubset: subset, normalize: (value: unknown) => normalize(value, tolerance) };
  let hasReportedRisk = false;

  const compare: Comparer = (actual, expected, progress) => {
    if (!isContainer(expected)) {
      if (typeof actual === 'string' && typeof expected === 'string') {
        return Boolean(ignoreCase) && actual.toLowerCase() === expected.toLowerCase();
      }
      if (!isNearLeaf(actual, expected, tolerance)) return compareExactly(actual, expected, progress);
      progress.isExact = false;
      return true;
    }
    if (typeof actual !== 'object' || actual === null) return false;
    if (subset || getClassInfo(actual) !== getClassInfo(expected)) progress.isExact = false;
    if (types.isMap(expected))
      return types.isMap(actual) && compareMaps(actual, expected, compare, progress, unordered);
    if (Array.isArray(expected) || types.isSet(expected)) return compareLists(actual, expected, progress);
    return subset ? compareSubset(actual, expected, progress) : compareRecords(actual, expected, progress);
  };

  function* compareLists(actual: object, expected: object, progress: Progress): Parts {
    const isSameKind = Array.isArray(expected) ? Array.isArray(actual) : types.isSet(actual);
    if (!isSameKind && !(coerce && aCollection.has(actual) && isIterable(actual) && !types.isMap(actual))) return false;
    const [values, wanted] = [listValues(actual), listValues(expected)];
    if (subset && wanted.length === 0 && values.length > 0 && !hasReportedRisk) {
      hasReportedRisk = true;
      reportRisky(
        'An empty array or set in a subset matches any, and here it matched one that is not empty. ' +
          'To assert that it is empty, put constraints.isEmpty() in its place.',
      );
    }
    if (canonicalize || types.isSet(expected))
      return yield* compareUnordered(values, wanted, compare, progress, unordered);
    progress.work += wanted.length;
    const read = (list: readonly unknown[], index: number): unknown => (index < list.length ? list[index] : ABSENT);
    for (let index = 0; index < wanted.length || (!subset && index < values.length); index++) {
      const [value, wantedValue] = [read(values, index), read(wanted, index)];
      if (!Object.is(value, wantedValue)) yield new Pair(value, wantedValue, compare, index);
    }
    return true;
  }

  function* compareSubset(actual: object, expected: object, progress: Progress): Parts {
    for (const [key, wanted] of listEntries(expected)) {
      progress.work++;
      const read = findEntry(actual, key);
      const obstacle = read ? undefined : explainUnsearchable(actual, key);
      if (obstacle) return { isUncertain: true, reason: () => obstacle };
      yield new Pair(read ? read() : ABSENT, wanted, compare, key);
    }
    return true;
  }

  function* compareRecords(actual: object, expected: object, progress: Progress): Parts {
    const tag = Object.prototype.toString.call(actual);
    const isRecord = isPlain(actual) ? tag !== '[object Arguments]' : coerce && tag === '[object Object]';
    if (!isRecord) return { reason: () => 'It is not a plain object.' };
    const fields = new Map(listEntries(actual));
    progress.work += fields.size;
    for (const [key, wanted] of listEntries(expected)) {
      const value = fields.has(key) ? fields.get(key) : ABSENT;
      fields.delete(key);
      if (!Object.is(value, wanted)) yield new Pair(value, wanted, compare, key);
    }
    for (const [key, value] of fields) yield new Pair(value, ABSENT, compare, key);
    return isPlain(actual) || showsAllFields(actual) || UNLISTED_STATE;
  }

  return compare;
}

const UNLISTED_STATE = {
  isUncertain: true,
  reason: () => 'The instance has state that cannot be listed, so an object of its fields cannot stand for it.',
};

function showsAllFields(instance: object): boolean {
  const { isParsed, usesWeakMap, weakMaps, passesThis } = getStateUsage(getClassInfo(instance));
  const isKey = usesWeakMap || weakMaps.some((map) => map.has(instance));
  if (!isParsed || isKey || !readHashPrivateFields(instance)) return false;
  return listFields(instance).length > 0 || !(passesThis || Reflect.ownKeys(instance).length > 0);
}

function isNearLeaf(actual: unknown, expected: unknown, { delta, coerce }: Tolerance): boolean {
  if (typeof actual === 'number' && typeof expected === 'number') {
    return (coerce || delta !== undefined) && isNear(actual, expected, delta ?? 0);
  }
  if (!coerce) return false;
  if (isNumeric(actual) && isNumeric(expected)) {
    // `==` compares a bigint exactly, which converting it to a number would not.
    // oxlint-disable-next-line eqeqeq
    return delta ? isNear(Number(actual), Number(expected), delta) : actual == expected;
  }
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

/** One form for primitives that match each other, so that an unordered comparison can find partners by hash. */
function normalize(value: unknown, { ignoreCase, coerce }: Tolerance): unknown {
  if (coerce && isNumeric(value)) return Number.isInteger(Number(value)) ? Number(value) : Math.fround(Number(value));
  return ignoreCase && typeof value === 'string' ? value.toLowerCase() : value;
}

function listEntries(object: object): [string | symbol, unknown][] {
  const entries: [string | symbol, unknown][] = listFields(object);
  for (const key of Object.getOwnPropertySymbols(object)) {
    if (Object.prototype.propertyIsEnumerable.call(object, key)) entries.push([key, Reflect.get(object, key)]);
  }
  return entries;
}

function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || isPlain(value) || types.isMap(value) || types.isSet(value);
}
