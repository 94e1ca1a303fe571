import { AssertionError } from 'node:assert';
import { indent, listFrames, toError } from './_internals/error-text.js';

/** One error for a test. The first gives it its stack and its diff, and all of them are in its message and `errors`. */
export function combineErrors(thrown: readonly unknown[]): Error {
  // A mock throws at the call that it did not expect, and again at the end in case the code caught that.
  const errors = [...new Set(thrown)].map(toError);
  const [first, ...others] = errors as [Error, ...Error[]];
  if (others.length === 0) return first;
  const message = [first.message, ...others.map(describe)].join('\n\n');
  const { actual, expected, operator, code } = first as AssertionError;
  const combined =
    first.name === 'AssertionError'
      ? Object.assign(new AssertionError({ message, operator: 'fail' }), { actual, expected, operator })
      : Object.assign(new Error(message, 'cause' in first ? { cause: first.cause } : {}), code && { code });
  return Object.defineProperties(combined, {
    name: { value: first.name, configurable: true, writable: true },
    errors: { value: errors, configurable: true, writable: true },
    stack: {
      value: [`${first.name}: ${message}`, ...listFrames(first)].join('\n'),
      configurable: true,
      writable: true,
    },
  });
}

/** The place is not written as a frame, or runners would take it for the top of the stack. */
function describe(error: Error): string {
  const place = listFrames(error)[0]?.replace(/^\s+at /, '\nFrom ') ?? '';
  return `Also, at the end of the test:\n${indent(`${error.name}: ${error.message}${place}`, 2)}`;
}
