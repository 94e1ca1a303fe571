import { equalTo, identicalTo, findMatcher, type Constraint } from '../../compare/constraint.js';
import { UnprivateError } from '../../errors.js';
import { readExpected } from '../../mock/read-expected.js';
import type { Class } from '../../reflect/types.js';
import { InjectionConstraint } from '../injection-constraint.js';
import { asBefore } from './as-before.js';

const SAME = 'same:';

/** The name of a property, which may start with `same:`, and how its value is compared. */
export class NamedProperty {
  readonly name: PropertyKey;
  readonly #isSame: boolean;
  readonly #type: Class;

  /** @param type - The class under test. */
  constructor(type: Class, key: PropertyKey, isSame = false) {
    this.#type = type;
    this.name = typeof key === 'string' && key.startsWith(SAME) ? key.slice(SAME.length) : key;
    this.#isSame = isSame || this.name !== key;
  }

  /** Reads a value that is only expected. */
  expect(expected: unknown): Constraint {
    if (this.#isSame && !(expected instanceof InjectionConstraint)) return identicalTo(expected);
    return asBefore(readExpected(expected), this.#type);
  }

  /** Reads a value that is passed in and expected back. A function is a value here, never a predicate. */
  inject(value: unknown): { input: unknown; constraint: Constraint } {
    if (value instanceof InjectionConstraint)
      return { input: value.getValue(), constraint: asBefore(value, this.#type) };
    if (this.#isSame) return { input: value, constraint: identicalTo(value) };
    if (!findMatcher(value)) return { input: value, constraint: asBefore(equalTo(value), this.#type) };
    throw new UnprivateError(`"${String(this.name)}" has a constraint, but no value to pass in.`, {
      hint: 'Give it both: new InjectionConstraint(value, constraint).',
    });
  }
}
