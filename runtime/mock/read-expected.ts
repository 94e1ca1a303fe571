import { types } from 'node:util';
import { anything, Constraint, judgeConstraint, satisfies, toConstraint } from '../compare/constraint.js';
import { print } from '../compare/print.js';
import { UnprivateError } from '../errors.js';
import { isCallback, isClassDeclaration, isRecord, isValueFunction } from './_internals/value-kinds.js';
import { CallCount } from './call-count.js';

/**
 * Reads what a test expects of a value. A plain function may be a callback or a predicate, and the actual value tells
 * which: against a function it is compared by identity and never called, so a wrong callback cannot pass.
 */
export function readExpected(expected: unknown): Constraint {
  return readFunction(expected, (predicate, actual) => !isCallback(actual) && returnsTrue(predicate, actual));
}

/** Reads an argument that is there to be a constraint, so a plain function is a predicate for functions too. */
export function readPredicate(expected: unknown): Constraint {
  return readFunction(expected, returnsTrue);
}

/**
 * Reads an argument of a `never()`. There a mismatch lets the call through, so doubt counts against the call. Any truthy
 * answer of a predicate matches, a class matches its instances, and a regular expression matches the text that it
 * finds. The result throws if a predicate does, or if a constraint cannot judge a value of that kind.
 */
export function readForbidden(expected: unknown): Constraint {
  const constraint = readFunction(expected, (test, actual) => !isCallback(actual) && Boolean(ask(test, actual)));
  const isDescribed = (actual: unknown): boolean =>
    typeof expected === 'function'
      ? isClassDeclaration(expected) && Object(actual) instanceof expected
      : typeof actual === 'string' && types.isRegExp(expected) && actual.search(expected) >= 0;
  const matches = (actual: unknown): boolean => {
    const verdict = judgeConstraint(constraint, actual);
    if (typeof verdict === 'boolean' || !verdict.isInapplicable) return verdict === true || isDescribed(actual);
    throw new UnprivateError(verdict.reason ?? `"${constraint.toString()}" does not apply to ${print(actual)}.`);
  };
  return new Constraint(() => constraint.toString(), matches);
}

/** Refuses a count, or an `anything` that is not called, among the expected arguments. No argument would equal it. */
export function refuseMistakenMatchers(expected: readonly unknown[]): void {
  const values = new Set(expected);
  for (const value of values) {
    if (value instanceof CallCount) {
      throw new UnprivateError(`A count of calls (${value.toString()}) is among the expected arguments.`, {
        hint: 'To accept any argument, write anything(). any() and once() belong in expects(mock, count).',
      });
    }
    if (value === anything) {
      throw new UnprivateError('The function anything is among the expected arguments.', { hint: 'Write anything().' });
    }
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value) && !isRecord(value)) continue;
    for (const part of Object.values(Object.getOwnPropertyDescriptors(value))) values.add(part.value);
  }
}

function readFunction(expected: unknown, holds: (predicate: Function, actual: unknown) => boolean): Constraint {
  if (typeof expected !== 'function' || isValueFunction(expected)) return toConstraint(expected);
  return new Constraint(
    () => `is or ${satisfies(expected as () => boolean).toString()}`,
    (actual) => actual === expected || holds(expected, actual),
  );
}

/** Only `true` counts, because a callback that was never meant as a predicate can return anything, or throw. */
function returnsTrue(predicate: Function, actual: unknown): boolean {
  try {
    return ask(predicate, actual) === true;
  } catch {
    return false;
  }
}

function ask(predicate: Function, actual: unknown): unknown {
  const verdict: unknown = predicate(actual);
  if (types.isPromise(verdict)) verdict.catch(() => {});
  return verdict;
}
