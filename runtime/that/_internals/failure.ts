import { createFailure as createAssertionError } from '../../compare/create-failure.js';
import type { Failure } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import { kinds } from '../../constraints/internal.js';
import { place, type Origin } from './site.js';

/** An `AssertionError` with one detail a line below its heading. Without an origin it has no frame of the user's. */
export function createFailure(
  [heading, ...details]: readonly (string | false | undefined)[],
  origin: Origin | undefined,
  failure: Failure & { cause?: unknown } = {},
): Error {
  const message = [heading, ...details.filter(Boolean)].join('\n').replaceAll('\n', '\n  ');
  const error = createAssertionError(message, { ...failure, stackStartFn: createFailure });
  if (kinds.isError(failure.cause)) Object.defineProperty(error, 'cause', { value: failure.cause, configurable: true });
  return origin ? place(error, origin) : error;
}

/** A value in few words and on one line, for a path. */
export function printBriefly(value: unknown): string {
  return print(value, { depth: 1, items: 3, string: 40, total: 60, width: Infinity });
}
