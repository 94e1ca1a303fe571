import { Constraint, type ConstraintDetails } from '../../compare/constraint.js';

/** Why a value does not meet a constraint. */
export interface Mismatch {
  /** A sentence for the failure message. */
  readonly reason?: string;
  /** The constraint says nothing about this value, so its negation fails too. */
  readonly unfit?: boolean;
  /** What the runner's diff compares, where that is not the value itself. */
  readonly diff?: { readonly actual: unknown; readonly expected: unknown };
}

/** Only `true` passes. */
export type Verdict = boolean | Mismatch;

/** A constraint with its arguments filled in. */
export interface Rule<T = unknown> {
  /** A verb phrase, such as `is between 1 and 9`. */
  describe(): string;
  judge(actual: T): Verdict;
  readonly details?: ConstraintDetails | undefined;
  /** It joins several rules, so its phrase cannot be negated by changing the first verb. */
  readonly isCompound?: boolean | undefined;
}

const rules = new WeakMap<object, Rule>();

/** A rule as the value that mocks and testers take. */
export function wrapRule(rule: Rule): Constraint {
  const constraint = new Constraint(rule.describe, (actual) => rule.judge(actual) === true, rule.details);
  rules.set(constraint, rule);
  return constraint;
}

/** The rule of any constraint. One of the catalogue keeps its reasons. */
export function toRule(constraint: Constraint<any>): Rule {
  const plain = (): Rule => ({
    describe: () => constraint.toString(),
    judge: (actual) => constraint.matches(actual),
    details: constraint.details,
  });
  return rules.get(constraint) ?? plain();
}

export function unfit(reason: string): Mismatch {
  return { reason, unfit: true };
}

export function isUnfit(verdict: Verdict): verdict is Mismatch & { unfit: true } {
  return typeof verdict === 'object' && verdict.unfit === true;
}
