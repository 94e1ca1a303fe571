import { UnprivateError } from '../../errors.js';
import type { Verdict } from '../verdict.js';

/** What a constraint knows beyond its description. */
export interface ConstraintDetails {
  /** The value that a failure's diff shows as expected. Leave the key out if there is no such value. */
  readonly expected?: unknown;
}

/** Whether a value was made by `Constraint`. An object that only has the same methods does not count. */
export let isConstraint: (value: unknown) => value is Constraint<any>;

/**
 * A condition on a value. Mocks, testers and `that()` accept one wherever they accept an expected value, at any depth.
 * @example
 * const even = new Constraint<number>('is even', (actual) => actual % 2 === 0);
 */
export class Constraint<T = unknown> {
  /** What a failure can show beyond the description. */
  readonly details: ConstraintDetails | undefined;
  readonly #description: string | (() => string);
  readonly #test: (actual: T) => boolean;

  /**
   * @param description - A verb phrase, such as `is even`, or a function that builds it when a failure needs it.
   * @param test - Says whether a value meets the condition. It must be synchronous.
   */
  constructor(description: string | (() => string), test: (actual: T) => boolean, details?: ConstraintDetails) {
    if (typeof test !== 'function' || (typeof description !== 'string' && typeof description !== 'function')) {
      throw new UnprivateError('A constraint needs a description and a function.', {
        hint: "Write new Constraint('is even', (n) => n % 2 === 0), or satisfies((n) => n % 2 === 0, 'is even').",
      });
    }
    this.#description = description;
    this.#test = test;
    this.details = details;
  }

  /** Whether a value meets the condition. */
  matches(actual: T): boolean {
    const test = this.#test;
    const verdict: unknown = test(actual);
    if (typeof verdict === 'boolean') return verdict;
    if (typeof (verdict as PromiseLike<unknown> | undefined)?.then !== 'function') return Boolean(verdict);
    (verdict as PromiseLike<unknown>).then(undefined, () => {});
    throw new UnprivateError(`The constraint "${this.toString()}" returned a promise, which would always pass.`, {
      hint: 'Await the value first, and check it with a synchronous function.',
    });
  }

  /** The condition as a verb phrase, such as `is equal to 3`. */
  toString(): string {
    return typeof this.#description === 'string' ? this.#description : this.#description();
  }

  static {
    isConstraint = (value): value is Constraint<any> => typeof value === 'object' && value !== null && #test in value;
    // These make a constraint work inside the matchers of Jest and Vitest, such as `expect.objectContaining`.
    Object.defineProperties(this.prototype, {
      $$typeof: { value: Symbol.for('jest.asymmetricMatcher') },
      asymmetricMatch: {
        value(this: Constraint, actual: unknown) {
          return this.matches(actual);
        },
      },
      toAsymmetricMatcher: {
        value(this: Constraint) {
          return `<${this.toString()}>`;
        },
      },
    });
  }
}

const judges = new WeakMap<Constraint<any>, (actual: unknown) => Verdict>();

/** Makes a constraint that can also tell `judgeConstraint` why a value does not meet it. */
export function createConstraint(
  describe: () => string,
  judge: (actual: unknown) => Verdict,
  details?: ConstraintDetails,
): Constraint {
  const constraint = new Constraint(describe, (actual) => judge(actual) === true, details);
  judges.set(constraint, judge);
  return constraint;
}

/** Like `constraint.matches(actual)`, but with the reason of a mismatch where the constraint has one. */
export function judgeConstraint(constraint: Constraint<any>, actual: unknown): Verdict {
  return judges.get(constraint)?.(actual) ?? constraint.matches(actual);
}
