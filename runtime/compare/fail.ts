import { loadLate } from '../load-late.js';
import { judgeConstraint, toConstraint } from './constraint.js';
import type { Failure } from './create-failure.js';
import { explainVerdict } from './verdict.js';

export type { Failure } from './create-failure.js';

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
  const verdict = judgeConstraint(constraint, actual);
  if (verdict === true) return;
  const explanation = explainVerdict(verdict, actual, () => constraint.toString());
  const values = { ...constraint.details, actual, ...(verdict && verdict.diff) };
  fail(load().describeFailure(subject, explanation), { ...values, explanation, stackStartFn });
}

function load(): typeof import('./create-failure.js') {
  return loadLate(() => require('./create-failure.js')) as typeof import('./create-failure.js');
}
