import { loadLate } from '../load-late.js';
import { toConstraint } from './constraint.js';

export interface Failure {
  readonly actual?: unknown;
  /** Leave the key out if no one value was expected: the runner then shows no diff. */
  readonly expected?: unknown;
  /** The function that the user called. It and all that it called are left out of the stack. */
  readonly stackStartFn?: Function;
}

/** Throws Node's `AssertionError`, made so that the runner shows its own diff, with `#fields`. */
export function fail(message: string, failure: Failure = {}): never {
  throw load().createFailure(message, { ...failure, stackStartFn: failure.stackStartFn ?? fail });
}

/**
 * Fails unless `actual` meets the constraint, or is equal to the value.
 * @param subject - What is being checked, such as `Cart.#items`.
 */
export function assertMatches(
  actual: unknown,
  valueOrConstraint: unknown,
  subject: string,
  stackStartFn: Function = assertMatches,
): void {
  const constraint = toConstraint(valueOrConstraint);
  if (constraint.matches(actual)) return;
  fail(load().describeMismatch(actual, constraint, subject), { ...constraint.details, actual, stackStartFn });
}

function load(): typeof import('./create-failure.js') {
  return loadLate(() => require('./create-failure.js')) as typeof import('./create-failure.js');
}
