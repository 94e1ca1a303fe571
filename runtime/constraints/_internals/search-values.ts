import { findMatcher } from '../../compare/constraint.js';
import { judgeInclusion, type Comparer } from '../../compare/equals.js';
import { isThenable } from '../../compare/value-kind.js';
import { FORGOTTEN_AWAIT, type Verdict } from '../../compare/verdict.js';
import { UnprivateError } from '../../errors.js';
import { listValues } from '../collection-access.js';

/** Searching a collection for each of many candidates takes quadratic time, so it is refused beyond this. */
const MOST_COMPARED = 5_000_000;

const MOST_KEYS_READ = 100;

interface Index {
  readonly values: readonly unknown[];
  readonly set: ReadonlySet<unknown>;
  readonly hasPromise: boolean;
  compared: number;
}

let indexes: Map<object, Index> | undefined;

/** Lets all searches during `action`, such as those of `containsAll`, share one index of each collection. */
export function sharingSearches<T>(action: () => T): T {
  const outer = indexes;
  indexes = new Map();
  try {
    return action();
  } finally {
    indexes = outer;
  }
}

/** @param how - `'identity'`, a looser comparer, or nothing for equality. */
export function containsValue(collection: object, needle: unknown, how?: Comparer | 'identity'): Verdict {
  const index = findIndex(collection);
  const values = index?.values ?? listValues(collection);
  const isPrimitive = typeof needle !== 'object' || needle === null;
  // A set takes 0 and -0 for one value.
  if (index && needle !== 0) {
    if (index.set.has(needle) && !findMatcher(needle)) return true;
    const isExact = how === 'identity' || (isPrimitive && !how);
    if (isExact && !index.hasPromise && !isThenable(needle)) return index.set.has(needle);
  }
  if (index && (index.compared += values.length) > MOST_COMPARED + values.length * 10) {
    throw new UnprivateError(
      'Searching for all these candidates takes more than 5,000,000 comparisons, which is the limit.',
      {
        hint: 'Use subsetEquals(candidates, true), which finds them by hash.',
      },
    );
  }
  if (how !== 'identity') return judgeInclusion(values, needle, how);
  return values.findIndex((value) => Object.is(value, needle)) >= 0 || judgeAbsence(values, needle);
}

/** The verdict for a needle that is not itself among the values: `false`, unless an `await` seems to be missing. */
function judgeAbsence(values: Iterable<unknown>, needle: unknown): Verdict {
  const isPromise = isThenable(needle);
  for (const value of values) if (isThenable(value) !== isPromise) return FORGOTTEN_AWAIT;
  return false;
}

/** The verdict for a key that a `Map` or a `Set` does not have. */
export function judgeMissingKey(
  collection: ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>,
  key: unknown,
): Verdict {
  // Reading them all would make a look-up take linear time.
  const keys = collection.keys();
  const firstKeys = Array.from({ length: Math.min(collection.size, MOST_KEYS_READ) }, () => keys.next().value);
  return judgeAbsence(firstKeys, key);
}

function findIndex(collection: object): Index | undefined {
  if (indexes && !indexes.has(collection)) {
    const values = listValues(collection);
    indexes.set(collection, { values, set: new Set(values), hasPromise: values.some(isThenable), compared: 0 });
  }
  return indexes?.get(collection);
}
