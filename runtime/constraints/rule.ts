import { createConstraint, judgeConstraint, type Constraint, type ConstraintDetails } from '../compare/constraint.js';
import type { Mismatch, Verdict } from '../compare/verdict.js';

export type { Mismatch, Verdict } from '../compare/verdict.js';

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
export function ruleToConstraint(rule: Rule): Constraint {
  const constraint = createConstraint(rule.describe, (actual) => rule.judge(actual), rule.details);
  rules.set(constraint, rule);
  return constraint;
}

export function constraintToRule(constraint: Constraint<any>): Rule {
  return (
    rules.get(constraint) ?? {
      describe: () => constraint.toString(),
      judge: (actual) => judgeConstraint(constraint, actual),
      details: constraint.details,
    }
  );
}

/** The verdict for a value that a constraint says nothing about. It fails the constraint and its negation alike. */
export function inapplicable(reason: string): Mismatch {
  return { reason, isInapplicable: true };
}

export function isInapplicable(verdict: Verdict): verdict is Mismatch & { isInapplicable: true } {
  return typeof verdict === 'object' && verdict.isInapplicable === true;
}
