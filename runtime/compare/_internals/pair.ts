import type { Verdict } from '../verdict.js';

/** Stands for a property, an element or an entry that one side of a comparison does not have. */
export const ABSENT = Symbol('absent');

/** The way from an object to one of its parts: a property key, or a function that gives text such as `.get('a')`. */
export type Step = PropertyKey | (() => string);

/** Why two values are not equal, where showing both would not make it plain. */
export interface Problem {
  /** A sentence for the failure message. Messages are built only when they are shown. */
  readonly reason?: () => string;
  /** A verb phrase in place of `is equal to …`. The actual value is then not printed. */
  readonly expectation?: () => string;
  /** No difference was found, but the values have state that cannot be read. */
  readonly isUncertain?: boolean;
  /** The answer of the constraint that stood in the place of the expected value. */
  readonly verdict?: Verdict;
}

export type Result = boolean | Problem;

/**
 * The comparison of two objects. It yields each pair of their parts and returns its own result. When a yielded pair
 * differs, the generator is abandoned, unless the pair is an attempt: then `yield` evaluates to `false`.
 */
export type Parts = Generator<Pair, Result, boolean>;

/** What the comparers of one comparison share. */
export interface Progress {
  /** How many values have been looked at. */
  work: number;
  /** False once a constraint or a tolerance was applied. From then on, two values that match a third may differ. */
  isExact: boolean;
  /** How many attempts were spent searching unordered collections. */
  searches: number;
}

/** Compares two values that are not identical. Neither is a mock, and `expected` is not a constraint. */
export type Comparer = (actual: unknown, expected: unknown, progress: Progress) => Result | Parts;

/** Two values to compare. The chain of parents takes the place of the call stack, so depth has no limit. */
export class Pair {
  parent: Pair | undefined;
  parts: Parts | undefined;
  depth = 0;
  /** Whether a getter or a method made the values for this comparison. */
  isComputed = false;
  /** `Progress.work` when the comparison of this pair began. */
  start = 0;

  /** @param step - Left out for the root, and for an attempt: a pair that may differ without ending the comparison. */
  constructor(
    readonly actual: unknown,
    readonly expected: unknown,
    readonly compare: Comparer,
    readonly step?: Step,
  ) {}
}

/** The first place where two values differ. */
export interface Difference {
  readonly pair: Pair;
  readonly problem: Problem;
  /** The values may be equal once a part of them is awaited or read, so they cannot be called unequal. */
  readonly isUndecided?: boolean;
}
