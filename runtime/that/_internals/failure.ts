import { createFailure as createAssertionError } from '../../compare/create-failure.js';
import type { Failure } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import * as kinds from '../../constraints/kinds.js';
import { setCallSite, type Caller } from './call-site.js';

/** An `AssertionError` at the user's line. Each line after the first is indented. */
export function createFailure(
  lines: readonly (string | false | undefined)[],
  caller: Caller,
  failure: Failure & { cause?: unknown } = {},
): Error {
  const message = lines
    .filter(Boolean)
    .join('\n')
    .replace(/\n(?! {2})/g, '\n  ');
  const error = createAssertionError(message, { ...failure, stackStartFn: createFailure });
  if (kinds.isError(failure.cause)) Object.defineProperty(error, 'cause', { value: failure.cause, configurable: true });
  return setCallSite(error, caller);
}

/** A value in few words and on one line, for a path. */
export function printBriefly(value: unknown): string {
  return print(value, { depth: 1, items: 3, string: 40, total: 60, width: Infinity });
}
