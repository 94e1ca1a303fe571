import { UnprivateError } from '../errors.js';
import { compareExactly } from './_internals/compare-exactly.js';
import { Comparison } from './_internals/comparison.js';
import { describePath, explainDifference } from './_internals/explain-difference.js';
import { limitingInspector } from './_internals/hash-private-fields.js';
import { Pair, type Comparer, type Difference } from './_internals/pair.js';
import { printOnOneLine } from './print.js';
import { isThenable } from './value-kind.js';
import { FORGOTTEN_AWAIT, type Explanation, type Mismatch, type Verdict } from './verdict.js';

// For the looser comparers of constraints/.
export { readBuiltInValue } from './_internals/built-in-content.js';
export { getClassInfo } from './_internals/class-info.js';
export { compareMaps, compareUnordered } from './_internals/compare-collections.js';
export { compareExactly } from './_internals/compare-exactly.js';
export { readHashPrivateFields } from './_internals/hash-private-fields.js';
export { ABSENT, Pair, type Comparer, type Parts, type Progress, type Result } from './_internals/pair.js';
export { getStateUsage } from './_internals/state-usage.js';

/**
 * The package's one equality: deep, without coercion, `#fields` included. A constraint anywhere inside `expected` is
 * evaluated against that part of `actual`. Throws if state that cannot be read leaves the answer open.
 */
export function equals(actual: unknown, expected: unknown): boolean {
  return judgeEquality(actual, expected) === true;
}

/**
 * Like `equals`, but a mismatch can say where the values differ.
 * @param phrase - Makes the verb phrase of a failure out of the printed expected value.
 */
export function judgeEquality(
  actual: unknown,
  expected: unknown,
  compare: Comparer = compareExactly,
  phrase: (expected: string) => string = sayEqualTo,
): Verdict {
  const difference = findDifference(actual, expected, compare);
  if (difference?.problem.isUncertain) throw createUncertaintyError(difference);
  if (!difference) return true;
  const explain = (): Explanation => explainDifference(difference, phrase);
  return difference.isUndecided ? { explain, isInapplicable: true, isUndecided: true } : { explain };
}

/**
 * Whether one of the values is equal to `expected`. If none is, it throws where the answer for one is open, and fails
 * the negation too where a forgotten `await` may be the cause.
 */
export function judgeInclusion(
  values: readonly unknown[],
  expected: unknown,
  compare: Comparer = compareExactly,
): Verdict {
  let open: Difference | undefined;
  let undecided: Difference | undefined;
  for (const value of values) {
    const difference = findDifference(value, expected, compare);
    if (!difference) return true;
    if (difference.problem.isUncertain) open ??= difference;
    if (difference.isUndecided) undecided ??= difference;
  }
  if (open) throw createUncertaintyError(open);
  if (!undecided) return false;
  return { reason: explainDifference(undecided, sayEqualTo).reason, isInapplicable: true, isUndecided: true };
}

/** The mismatch of two values that should have been the very same. */
export function describeNonIdentity(actual: unknown, expected: unknown): Mismatch {
  const explain = (): Explanation => {
    const expectation = `is identical to ${printOnOneLine(expected)}`;
    if (!looksEqual(actual, expected)) return { path: '', expectation, actual };
    return { path: '', expectation, reason: 'It is equal, but not the same object.' };
  };
  return isThenable(actual) === isThenable(expected) ? { explain } : FORGOTTEN_AWAIT;
}

function looksEqual(actual: unknown, expected: unknown): boolean {
  try {
    return equals(actual, expected);
  } catch {
    // A getter that throws must not take the place of the failure.
    return false;
  }
}

function findDifference(actual: unknown, expected: unknown, compare: Comparer): Difference | undefined {
  if (Object.is(actual, expected)) return undefined;
  const run = (comparison: Comparison): Difference | undefined =>
    limitingInspector(() => comparison.run(new Pair(actual, expected, compare)));
  const comparison = new Comparison();
  const difference = run(comparison);
  if (!difference || difference.problem.isUncertain || !comparison.undecided) return difference;
  const other = run(new Comparison(true));
  return other && !other.problem.isUncertain ? other : { ...comparison.undecided, isUndecided: true };
}

function sayEqualTo(expected: string): string {
  return `is equal to ${expected}`;
}

function createUncertaintyError({ pair, problem }: Difference): UnprivateError {
  const place = pair.parent ? ` at ${describePath(pair)}` : '';
  return new UnprivateError(`Cannot tell whether the two values${place} are equal. ${problem.reason!()}`, {
    hint: 'Compare what its methods return, as in satisfies((actual) => actual.equals(expected)), or use isSame() for identity.',
  });
}
