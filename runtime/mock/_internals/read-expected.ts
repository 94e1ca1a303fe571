import { Constraint, satisfies, toConstraint } from '../../compare/constraint.js';
import { isValueFunction } from './recorder.js';

/**
 * Reads what a test expects of a value. A bare function may be a callback or a predicate, and the actual value tells
 * which: against a function it is compared by identity and never called, so a wrong callback cannot pass.
 */
export function readExpected(expected: unknown): Constraint {
  return readFunction(expected, isNoFunction);
}

/** Reads the arguments of a `never()`. There a mismatch passes, so any truthy answer of a predicate is a match. */
export function readForbidden(expected: unknown): Constraint {
  return readFunction(expected, isNoFunction, Boolean);
}

/** Reads an argument that is there to be a constraint, so a bare function is a predicate for functions too. */
export function readPredicate(expected: unknown): Constraint {
  return readFunction(expected, () => true);
}

function isNoFunction(actual: unknown): boolean {
  return typeof actual !== 'function';
}

/** By default only `true` counts, because a callback that was never meant as a predicate can return anything. */
function readFunction(
  expected: unknown,
  appliesTo: (actual: unknown) => boolean,
  isYes = (verdict: unknown): boolean => verdict === true,
): Constraint {
  if (typeof expected !== 'function' || isValueFunction(expected)) return toConstraint(expected);
  const holds = (actual: unknown): boolean => {
    try {
      const verdict: unknown = expected(actual);
      if (typeof (verdict as Promise<unknown>)?.catch === 'function') (verdict as Promise<unknown>).catch(() => {});
      return isYes(verdict);
    } catch {
      return false;
    }
  };
  return new Constraint(
    () => `is or ${satisfies(expected as () => boolean).toString()}`,
    (actual) => actual === expected || (appliesTo(actual) && holds(actual)),
  );
}
