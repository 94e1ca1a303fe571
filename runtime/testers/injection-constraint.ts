import { Constraint } from '../compare/constraint.js';
import { UnprivateError } from '../errors.js';
import { loadLate } from '../load-late.js';
import type { Expected } from '../mock/types.js';

/**
 * A value to pass in, with a constraint on what the class makes of it.
 * @example
 * tester.assertConstructor({ flags: new InjectionConstraint(true, equalTo([true])) });
 */
export class InjectionConstraint<Value = unknown> extends Constraint {
  readonly #value: Value;

  /** @param constraint - A constraint, a predicate that returns `true`, or an equal value. */
  constructor(value: Value, constraint: Expected<unknown>) {
    if (arguments.length < 2) {
      throw new UnprivateError('An InjectionConstraint needs a value and a constraint.', {
        hint: 'Write new InjectionConstraint(value, equalTo(stored)).',
      });
    }
    const check = (
      loadLate(() => require('../mock/read-expected.js')) as typeof import('../mock/read-expected.js')
    ).readPredicate(constraint);
    super(
      () => check.toString(),
      (actual) => check.matches(actual),
      check.details,
    );
    this.#value = value;
  }

  /** The value that is passed in. */
  getValue(): Value {
    return this.#value;
  }
}
