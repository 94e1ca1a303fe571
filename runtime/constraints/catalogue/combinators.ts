import { anything, satisfies, type Constraint } from '../../compare/constraint.js';
import { define } from '../_internals/definition.js';
import { aConstraint, aFunction, anyValue, aString, optional, repeated } from '../_internals/kinds.js';
import { all, any, exactlyOne, not } from '../_internals/logic.js';
import { toRule } from '../_internals/rule.js';

type Constraints = [first: Constraint<any>, ...others: Constraint<any>[]];

const several = [repeated(aConstraint)];

const satisfying = define(
  anyValue,
  [aFunction, optional(aString)],
  (predicate: (actual: any) => unknown, description?: string) => toRule(satisfies(predicate, description)),
);

export const combinators = {
  /** Meets all the constraints. */
  logicalAnd: define(anyValue, several, (...constraints: Constraints) => all(constraints.map(toRule))),
  /** Meets at least one of the constraints. */
  logicalOr: define(anyValue, several, (...constraints: Constraints) => any(constraints.map(toRule))),
  /** Meets exactly one of the constraints. */
  logicalXor: define(anyValue, several, (...constraints: Constraints) => exactlyOne(constraints.map(toRule))),
  /** Does not meet the constraint. */
  logicalNot: define(anyValue, [aConstraint], (constraint: Constraint<any>) => not(toRule(constraint))),
  /** The predicate returns something truthy for it. */
  satisfies: satisfying,
  /** The predicate returns something truthy for it. */
  callback: satisfying,
  /** Any value at all. */
  isAnything: define(anyValue, [], () => toRule(anything())),
};
