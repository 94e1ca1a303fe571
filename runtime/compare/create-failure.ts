import { AssertionError } from 'node:assert';
import { copyForDiff, type DiffValues } from './_internals/copy-for-diff.js';
import { diff, DIFF_HEADING } from './diff.js';
import { judgeEquality } from './equals.js';
import { print } from './print.js';
import { explainVerdict, type Explanation } from './verdict.js';

export interface Failure {
  readonly actual?: unknown;
  /** Leave the key out if no one value was expected: the runner then shows no diff. */
  readonly expected?: unknown;
  /** Set if the message was made from it, and so says already where the values differ. */
  readonly explanation?: Explanation;
  /** The function that the user called. It and all that it called are left out of the stack. */
  readonly stackStartFn?: Function;
}

/** Makes an `AssertionError` whose `actual` and `expected` a runner's diff can read. */
export function createFailure(message: string, failure: Failure & { stackStartFn: Function }): AssertionError {
  const { actual, expected, explanation, stackStartFn } = failure;
  const whole = copyForDiff(actual, expected);
  const parts = whole.isTruncated ? explanation?.parts : undefined;
  const shown = parts ? copyForDiff(parts.actual, parts.expected) : whole;
  const isComparison = 'expected' in failure;
  const additions = isComparison ? [!explanation && locateDifference(actual, expected), diffForNodeTest(shown)] : [];
  const error = new AssertionError({
    message: [message, ...additions.filter(Boolean)].join('\n\n'),
    operator: 'fail',
    stackStartFn,
  });
  // Assigned afterwards, because the constructor copies errors, and in newer Nodes adds a diff to the message.
  // Jest shows a diff for `deepStrictEqual`, and only the message for `fail`.
  const comparison = isComparison && { expected: shown.expected, operator: 'deepStrictEqual' };
  return Object.assign(error, { actual: shown.actual }, comparison);
}

/**
 * The text of a failure: the path and what was expected there, then the actual value and the reason.
 * @param subject - What was checked, such as `Cart.#items`.
 */
export function describeFailure(subject: string, explanation: Explanation, actualLabel = 'Actual:'): string {
  const { path, expectation, reason } = explanation;
  const heading = `Failed asserting that ${subject}${path} ${expectation}.`;
  const actual = 'actual' in explanation ? print(explanation.actual) : undefined;
  // A short text such as `1` may be part of another value in the heading.
  const isShown = actual === undefined || actual === subject + path || (actual.length > 20 && heading.includes(actual));
  return [heading, !isShown && `${actualLabel} ${actual}`, reason].filter(Boolean).join('\n').replaceAll('\n', '\n  ');
}

/** For a message that printed both values: says where they differ if their short forms do not show it. */
function locateDifference(actual: unknown, expected: unknown): string | undefined {
  if (Object.is(actual, expected) || print(actual) !== print(expected)) return undefined;
  try {
    const verdict = judgeEquality(actual, expected);
    if (verdict === true) return 'They are equal, but not the same object.';
    return describeFailure('actual', explainVerdict(verdict, actual, String));
  } catch {
    // A getter that throws must not take the place of the failure.
    return undefined;
  }
}

/** node:test has no diff of its own: it relies on the one that `assert` writes into the message. */
function diffForNodeTest({ actual, expected }: DiffValues): string | undefined {
  if (!globalThis.process?.env?.['NODE_TEST_CONTEXT'] || print(actual).length <= 60) return undefined;
  const lines = diff(actual, expected);
  return lines.length > 0 ? [DIFF_HEADING, ...lines].join('\n') : undefined;
}
