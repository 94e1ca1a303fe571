import { isObject } from '../../reflect/member.js';
import { printOnOneLine } from '../print.js';
import { isThenable } from '../value-kind.js';
import { findUnmatched, type Unordered } from './match-unordered.js';
import { ABSENT, Pair, type Comparer, type Parts, type Problem, type Progress } from './pair.js';

type AnyMap = ReadonlyMap<unknown, unknown>;

/** Compares the entries of two maps. Keys that are objects are matched deeply, in any order. */
export function* compareMaps(
  actual: AnyMap,
  expected: AnyMap,
  compare: Comparer,
  progress: Progress,
  options: Unordered = {},
): Parts {
  const step = (key: unknown) => () => `.get(${printOnOneLine(key)})`;
  const read = (map: AnyMap, key: unknown): unknown => (map.has(key) ? map.get(key) : ABSENT);
  // Where both maps have the very same objects as keys, a difference is best reported under its key.
  const hasSameKeys = [...expected.keys()].every((key) => !isObject(key) || actual.has(key));
  const paired = new Set<unknown>();
  const wanted: [unknown, unknown][] = [];
  let hasPromiseKey: boolean | undefined;
  progress.work += expected.size;
  for (const [key, value] of expected) {
    const held = read(actual, key);
    const isSearched = held === ABSENT && (isObject(key) || (hasPromiseKey ??= [...actual.keys()].some(isThenable)));
    if (isSearched || (isObject(key) && !(yield new Pair(held, value, compare)))) wanted.push([key, value]);
    else if (isObject(key)) paired.add(key);
    else if (!Object.is(held, value)) yield new Pair(held, value, compare, step(key));
  }
  if (wanted.length === 0 && (options.isSubset || actual.size === expected.size)) return true;
  const rest = [...actual].filter(([key]) => (isObject(key) ? !paired.has(key) : !expected.has(key)));
  // As an array, an entry could have its key and its value change places in an unordered comparison.
  const toRecord = ([key, value]: [unknown, unknown]): object => ({ key, value });
  const unmatched = yield* findUnmatched(rest.map(toRecord), wanted.map(toRecord), compare, progress, options);
  if (unmatched.expected !== undefined) {
    const [key, value] = wanted[unmatched.expected]!;
    if (hasSameKeys && actual.has(key)) yield new Pair(actual.get(key), value, compare, step(key));
    return { expectation: () => `has the entry ${printOnOneLine(key)} => ${printOnOneLine(value)}` };
  }
  const extra = options.isSubset || unmatched.actual === undefined ? undefined : rest[unmatched.actual]!;
  if (extra) yield new Pair(extra[1], ABSENT, compare, step(extra[0]));
  return true;
}

export function compareSets(
  actual: ReadonlySet<unknown>,
  expected: ReadonlySet<unknown>,
  compare: Comparer,
  progress: Progress,
): Parts {
  progress.work += expected.size;
  const only = (own: ReadonlySet<unknown>, other: ReadonlySet<unknown>): unknown[] =>
    [...own].filter((value) => !other.has(value));
  return compareUnordered(only(actual, expected), only(expected, actual), compare, progress);
}

/** Gives each expected value an actual value of its own that matches it. */
export function* compareUnordered(
  actuals: readonly unknown[],
  expecteds: readonly unknown[],
  compare: Comparer,
  progress: Progress,
  options: Unordered = {},
): Parts {
  const { actual, expected } = yield* findUnmatched(actuals, expecteds, compare, progress, options);
  if (expected !== undefined)
    return describeMissing(expecteds, expected, actual === undefined ? ABSENT : actuals[actual]);
  if (actual === undefined || options.isSubset) return true;
  return {
    expectation: () => 'has no further values',
    reason: () => `It also has ${printOnOneLine(actuals[actual])}.`,
  };
}

function describeMissing(expecteds: readonly unknown[], index: number, leftOver: unknown): Problem {
  const value = expecteds[index];
  return {
    expectation() {
      const times = expecteds.filter((other) => Object.is(other, value)).length;
      return `has a match for ${printOnOneLine(value)}${times > 1 ? `, ${times} times` : ''}`;
    },
    reason: () => (leftOver === ABSENT ? 'It has no value left over.' : `Left over: ${printOnOneLine(leftOver)}`),
  };
}
