import { AssertionError } from 'node:assert';
import { print } from '../print.js';
import type { Constraint } from './constraint-class.js';
import { prepareForDiff } from './mirror.js';

export function createFailure(
  message: string,
  failure: { actual?: unknown; expected?: unknown; stackStartFn: Function },
): AssertionError {
  const error = new AssertionError({ message, operator: 'fail', stackStartFn: failure.stackStartFn });
  // Assigned afterwards, because the constructor copies errors, and in newer Nodes adds a diff to the message.
  if (!('expected' in failure))
    return Object.assign(error, { actual: prepareForDiff(failure.actual, undefined).actual });
  // Jest shows a diff for this operator, and only the message for `fail`.
  return Object.assign(error, prepareForDiff(failure.actual, failure.expected), { operator: 'deepStrictEqual' });
}

export function describeMismatch(actual: unknown, constraint: Constraint, subject: string): string {
  const indent = (text: string): string => text.replaceAll('\n', '\n  ');
  return `Failed asserting that ${subject} ${indent(constraint.toString())}.\n  Actual: ${indent(print(actual))}`;
}
