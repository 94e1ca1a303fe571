import { anything, satisfies, type Constraint } from '../../compare/constraint.js';
import { all, any, exactlyOne, not } from '../_internals/logic.js';
import { define } from '../definition.js';
import { aConstraint, aFunction, anyValue, aString, optional, repeated } from '../kinds.js';
import { constraintToRule } from '../rule.js';

type Constraints = [first: Constraint<any>, ...others: Constraint<any>[]];

const several = [repeated(aConstraint)];

const satisfying = define(
  anyValue,
  [aFunction, optional(aString)],
  (predicate: (actual: any) => unknown, description?: string) => constraintToRule(satisfies(predicate, description)),
);

export const combinators = {
  /** Meets all the constraints. */
  logicalAnd: define(anyValue, several, (...constraints: Constraints) => all(constraints.map(constraintToRule))),
  /** Meets at least one of the constraints. */
  logicalOr: define(anyValue, several, (...constraints: Constraints) => any(constraints.map(constraintToRule))),
  /** Meets exactly one of the constraints. */
  logicalXor: define(anyValue, several, (...constraints: Constraints) => exactlyOne(constraints.map(constraintToRule))),
  /** Does not meet the constraint. */
  logicalNot: define(anyValue, [aConstraint], (constraint: Constraint<any>) => not(constraintToRule(constraint))),
  /** The predicate returns something truthy for it. */
  satisfies: satisfying,
  /** The predicate returns something truthy for it. */
  callback: satisfying,
  /** Any value at all. */
  isAnything: define(anyValue, [], () => constraintToRule(anything())),
};
