import { loadLate } from '../load-late.js';
import { Constraint, isConstraint } from './_internals/constraint-class.js';

export { Constraint, isConstraint, type ConstraintDetails } from './_internals/constraint-class.js';

let equality: typeof import('./equals.js') | undefined;

function equals(actual: unknown, expected: unknown): boolean {
  return (equality ??= loadLate(() => require('./equals.js')) as typeof import('./equals.js')).equals(actual, expected);
}

function print(value: unknown): string {
  return (loadLate(() => require('./print.js')) as typeof import('./print.js')).print(value);
}

/** Accepts what is deeply equal to `expected`, without coercion, `#fields` included. It may hold other constraints. */
export function equalTo(expected: unknown): Constraint {
  return new Constraint(
    () => `is equal to ${print(expected)}`,
    (actual) => equals(actual, expected),
    { expected },
  );
}

/** Accepts only `expected` itself, as `Object.is` decides. */
export function identicalTo(expected: unknown): Constraint {
  return new Constraint(
    () => `is identical to ${print(expected)}`,
    (actual) => Object.is(actual, expected),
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

/** A constraint stays as it is. Any other value, a function too, becomes `equalTo(value)`. */
export function toConstraint(valueOrConstraint: unknown): Constraint {
  return isConstraint(valueOrConstraint) ? valueOrConstraint : equalTo(valueOrConstraint);
}
