import { loadLate } from '../load-late.js';
import { Constraint, createConstraint, type ConstraintDetails } from './_internals/constraint-class.js';
import { findMatcher } from './_internals/matchers.js';

export {
  Constraint,
  createConstraint,
  isConstraint,
  judgeConstraint,
  type ConstraintDetails,
} from './_internals/constraint-class.js';
export { findMatcher } from './_internals/matchers.js';

let equality: typeof import('./equals.js') | undefined;

function loadEquality(): typeof import('./equals.js') {
  return (equality ??= loadLate(() => require('./equals.js')) as typeof import('./equals.js'));
}

function print(value: unknown): string {
  return (loadLate(() => require('./print.js')) as typeof import('./print.js')).print(value);
}

const equalities = new WeakSet<ConstraintDetails>();

/** The details of a constraint that is plain equality with `expected`. */
export function describeEquality(expected: unknown): ConstraintDetails {
  const details = { expected };
  equalities.add(details);
  return details;
}

/** The value that a constraint compares with, if it is plain equality. */
export function readEqualValue({ details }: Constraint): unknown {
  return details && equalities.has(details) ? details.expected : undefined;
}

/** Accepts what is deeply equal to `expected`, without coercion, `#fields` included. It may hold other constraints. */
export function equalTo(expected: unknown): Constraint {
  return createConstraint(
    () => `is equal to ${print(expected)}`,
    (actual) => loadEquality().judgeEquality(actual, expected),
    describeEquality(expected),
  );
}

/** Accepts only `expected` itself, as `Object.is` decides. */
export function identicalTo(expected: unknown): Constraint {
  return createConstraint(
    () => `is identical to ${print(expected)}`,
    (actual) => Object.is(actual, expected) || loadEquality().describeNonIdentity(actual, expected),
    { expected },
  );
}

/**
 * Accepts a value for which `predicate` returns something truthy.
 * @param description - A verb phrase, such as `is even`. Default: the predicate's name or source.
 */
export function satisfies<T = any>(predicate: (actual: T) => unknown, description?: string): Constraint<T> {
  const describe = (): string => {
    const source = predicate.name || String(predicate).replace(/\s+/g, ' ');
    return `satisfies ${source.length > 80 ? `${source.slice(0, 79)}…` : source}`;
  };
  return new Constraint<T>(description ?? describe, predicate as (actual: T) => boolean);
}

/** Accepts every value, `null` and `undefined` too. */
export function anything(): Constraint {
  return new Constraint('is anything', () => true);
}

/** A constraint or another library's matcher keeps its meaning. Any other value, a function too, becomes `equalTo(value)`. */
export function toConstraint(valueOrConstraint: unknown): Constraint {
  return findMatcher(valueOrConstraint) ?? equalTo(valueOrConstraint);
}
