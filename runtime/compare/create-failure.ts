import { AssertionError } from 'node:assert';
import { diff, DIFF_HEADING } from './diff.js';
import { equals } from './equals.js';
import { print } from './print.js';
import type { Constraint } from './_internals/constraint-class.js';
import { prepareForDiff } from './_internals/mirror.js';

export function createFailure(
  message: string,
  failure: { actual?: unknown; expected?: unknown; stackStartFn: Function },
): AssertionError {
  const { actual, expected, stackStartFn } = failure;
  const shown = prepareForDiff(actual, expected);
  const isComparison = 'expected' in failure;
  const help = isComparison ? explain(actual, expected, shown) : '';
  const error = new AssertionError({
    message: help ? `${message}\n\n${help}` : message,
    operator: 'fail',
    stackStartFn,
  });
  // Assigned afterwards, because the constructor copies errors, and in newer Nodes adds a diff to the message.
  // Jest shows a diff for `deepStrictEqual`, and only the message for `fail`.
  return Object.assign(error, isComparison ? { ...shown, operator: 'deepStrictEqual' } : { actual: shown.actual });
}

/** Says where two objects or texts differ, if neither their short forms nor the runner would show it. */
function explain(actual: unknown, expected: unknown, shown: { actual: unknown; expected: unknown }): string {
  if (Object.is(actual, expected)) return '';
  const short = print(actual);
  const lookAlike = short === print(expected);
  // node:test has no diff of its own: it relies on the one that `assert` writes into the message.
  if (!lookAlike && !(process.env.NODE_TEST_CONTEXT && short.length > 60)) return '';
  const lines = diff(shown.actual, shown.expected);
  if (lines.length > 0) return [DIFF_HEADING, ...lines].join('\n');
  if (!lookAlike) return '';
  return isEqual(actual, expected)
    ? 'They are equal, but not the same object.'
    : 'They look alike, but differ in a class, a getter, or a part that is equal only to itself, such as a function or a promise.';
}

function isEqual(actual: unknown, expected: unknown): boolean {
  try {
    return equals(actual, expected);
  } catch {
    // A getter that throws must not hide the failure.
    return false;
  }
}

export function describeMismatch(actual: unknown, constraint: Constraint, subject: string): string {
  const indent = (text: string): string => text.replaceAll('\n', '\n  ');
  return `Failed asserting that ${subject} ${indent(constraint.toString())}.\n  Actual: ${indent(print(actual))}`;
}
