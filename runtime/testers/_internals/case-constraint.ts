import { types } from 'node:util';
import { Constraint, equalTo, satisfies } from '../../compare/constraint.js';
import { print } from '../../compare/print.js';
import { readExpected } from '../../mock/read-expected.js';
import { isClass } from '../../reflect/member.js';
import type { Class } from '../../reflect/types.js';
import type { PropertyCase } from '../property-cases.js';
import { asBefore } from './as-before.js';

/** What a case demands of its property or, if it throws, of the error. Call it before the constructor runs. */
export function constrain({ args, outcome }: PropertyCase, type: Class): Constraint {
  if (outcome.kind === 'same') return asBefore(equalTo(args[0]), type);
  if (outcome.kind === 'closure') return satisfies(outcome.check);
  if (outcome.kind === 'exception') return constrainError(outcome.expected);
  return asBefore(readExpected(outcome.expected), type);
}

export function readMessage(error: unknown): unknown {
  return (error as Error | null | undefined)?.message ?? error;
}

function constrainError(expected: unknown): Constraint {
  if (typeof expected === 'string') {
    return new Constraint(`has the message ${print(expected)}`, (error) => readMessage(error) === expected);
  }
  if (types.isRegExp(expected)) {
    const matches = (error: unknown): boolean => String(readMessage(error)).search(expected) >= 0;
    return new Constraint(`has a message that matches ${print(expected)}`, matches);
  }
  if (!isClass(expected) || !('message' in expected.prototype)) return readExpected(expected);
  return new Constraint(`is an instance of ${expected.name}`, (error) => error instanceof expected);
}
