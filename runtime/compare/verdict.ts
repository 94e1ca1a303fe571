/** What a failure message says: `Failed asserting that <subject><path> <expectation>.`, then the value and the reason. */
export interface Explanation {
  /** The way from the subject to the part at fault, such as `.items[2].price`. Empty for the subject itself. */
  readonly path: string;
  /** A verb phrase, such as `is equal to 4`. */
  readonly expectation: string;
  /** The part at fault. The key is left out if the message is not to print it. */
  readonly actual?: unknown;
  readonly reason?: string | undefined;
  /** The two parts that differ, for the runner's diff of values that are too large to hand over whole. */
  readonly parts?: { readonly actual: unknown; readonly expected: unknown } | undefined;
}

/** Why a value does not meet a constraint. */
export interface Mismatch {
  /** A sentence for the failure message. */
  readonly reason?: string | undefined;
  /** The constraint says nothing about this value, so its negation fails too. */
  readonly isInapplicable?: boolean | undefined;
  /** The value may yet meet it once it is unwrapped, as a promise may. So an expected value around it is undecided too. */
  readonly isUndecided?: boolean | undefined;
  /** What the runner's diff compares, where that is not the value itself. */
  readonly diff?: { readonly actual: unknown; readonly expected: unknown } | undefined;
  /** Set when the fault lies in one part of the value. It is a function because most mismatches are never shown. */
  readonly explain?: (() => Explanation) | undefined;
}

/** The answer of a constraint. Only `true` passes. */
export type Verdict = boolean | Mismatch;

/** The verdict where a promise is compared with something that is no promise. */
export const FORGOTTEN_AWAIT: Mismatch = {
  reason: 'A promise is compared with something that is no promise: await it first.',
  isInapplicable: true,
  isUndecided: true,
};

/** @param describe - Gives the verb phrase of the constraint that `actual` did not meet. */
export function explainVerdict(verdict: Verdict, actual: unknown, describe: () => string): Explanation {
  const mismatch = typeof verdict === 'object' ? verdict : {};
  return mismatch.explain?.() ?? { path: '', expectation: describe(), actual, reason: mismatch.reason };
}
