import { types } from 'node:util';
import { isConstraint, satisfies } from '../../compare/constraint.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { currentScope } from '../../scope/current-scope.js';
import { addNote, warn } from '../../scope/notes.js';
import { undoAfterTest } from '../../scope/test-end.js';
import type { Skippable } from '../types.js';
import { checkArgument } from './check-argument.js';
import { skipping, type Trap } from './skip-state.js';

export function getEnvOrSkip(name: string, context?: Skippable): string {
  checkArgument(typeof name === 'string' && name !== '', 'getEnvOrSkip() takes the name of a variable', name);
  const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  return value || skip(`The environment variable ${name} is ${value === undefined ? 'not set' : 'empty'}.`, context);
}

export function getConstOrSkip(path: string, context?: Skippable): unknown {
  const isPath = typeof path === 'string' && !path.split('.').includes('');
  checkArgument(isPath, "getConstOrSkip() takes the name of a global, such as 'Intl.Segmenter'", path);
  const value = path.split('.').reduce<any>((owner, key) => owner?.[key], globalThis) as unknown;
  return value === undefined ? skip(`${path} is not defined.`, context) : value;
}

function skip(reason: string, context: Skippable | undefined): never {
  addNote({ kind: 'skip', text: reason });
  if (typeof context?.skip === 'function') context.skip(reason);
  // After a timeout, the test that Mocha is running is another one.
  else if (!currentScope().ended) skipping.skip?.();
  throw new UnprivateError(`${reason} The test cannot go on.`, {
    hint:
      'To skip in Mocha, use --require unprivate/mocha and call this inside a test or a before hook.\n' +
      "In Vitest, pass the test's context as the last argument.\n" +
      'Jest and node:test cannot stop a running test as skipped: decide where you declare it.',
  });
}

export function trapThrowable(matcher: unknown, replacement?: Error): void {
  const matches = toMatcher(matcher);
  const isError = replacement === undefined || types.isNativeError(replacement);
  checkArgument(isError, 'The replacement of trapThrowable() must be an error', replacement);
  if (!skipping.skip) {
    return warn('trapThrowable() works only in Mocha with --require unprivate/mocha. Here the error fails the test.');
  }
  const trap = { owner: currentScope(), matches, replacement };
  skipping.traps.push(trap);
  undoAfterTest(() => skipping.traps.splice(skipping.traps.indexOf(trap), 1));
}

function toMatcher(matcher: unknown): Trap['matches'] {
  const messageOf = (error: unknown): string =>
    typeof error === 'string' ? error : String(Object(error).message ?? '');
  if (isConstraint(matcher)) return (error) => matcher.matches(error);
  if (types.isRegExp(matcher)) return (error) => messageOf(error).search(matcher) >= 0;
  if (typeof matcher === 'string' && matcher !== '') {
    return (error) => {
      const { name, code, constructor } = Object(error) as NodeJS.ErrnoException;
      return [name, code, constructor?.name].includes(matcher) || messageOf(error).includes(matcher);
    };
  }
  if (typeof matcher === 'function') {
    const isClass = matcher === Error || matcher.prototype instanceof Error || /^class\b/.test(String(matcher));
    if (isClass) return (error) => error instanceof matcher;
    return (error) => satisfies(matcher as (error: unknown) => unknown).matches(error);
  }
  throw new UnprivateError(`trapThrowable() cannot recognize an error by ${print(matcher)}.`, {
    hint: 'Pass its class, its name or code, a part of its message, a regular expression, a predicate or a constraint.',
  });
}
