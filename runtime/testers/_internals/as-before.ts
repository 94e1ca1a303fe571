import { createConstraint, judgeConstraint, readEqualValue, type Constraint } from '../../compare/constraint.js';
import { equals, judgeEquality } from '../../compare/equals.js';
import { recordState, type StateRecord } from '../../compare/state-record.js';
import { explainVerdict, type Explanation, type Verdict } from '../../compare/verdict.js';
import type { Class } from '../../reflect/types.js';

const CHANGED =
  'The class changed the value that it was given. If it should, expect the result with a value of its own, ' +
  'or the object itself with same: or identicalTo().';

/**
 * Makes a constraint that is equality with a value compare with what that value holds now. Otherwise code that changes the array
 * that it was given would change the expectation with it.
 * @param type - The class under test.
 */
export function asBefore(constraint: Constraint, type: Class): Constraint {
  const expected = readEqualValue(constraint);
  if (typeof expected !== 'object' || expected === null) return constraint;
  const before = recordState(expected);
  const judge = (actual: unknown): Verdict => {
    const after = recordState(expected);
    if (equals(after.copy, before.copy) || isCollaborator(before, after, type))
      return judgeConstraint(constraint, actual);
    const { copy } = recordState(actual);
    const verdict = judgeEquality(copy, before.copy);
    const explain = (): Explanation => {
      const explanation = explainVerdict(verdict, copy, String);
      return { ...explanation, reason: [explanation.reason, CHANGED].filter(Boolean).join('\n') };
    };
    return verdict === true || { explain, diff: { actual: copy, expected: before.copy } };
  };
  return createConstraint(() => constraint.toString(), judge, constraint.details);
}

/** An object that the class subscribed to, or registered itself with, is meant to change. */
function isCollaborator(before: StateRecord, after: StateRecord, type: Class): boolean {
  const added = [...after.reached.keys()].filter((object) => !before.reached.has(object));
  return added.some((object) => typeof object === 'function' || object instanceof type);
}
