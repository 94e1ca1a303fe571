import { types } from 'node:util';
import { findMatcher } from '../../compare/constraint.js';
import { equals } from '../../compare/equals.js';
import { print } from '../../compare/print.js';
import { isClass } from '../../reflect/member.js';
import type { ErrorPattern } from '../argument-types.js';
import { isError, isPlain, kind, many } from '../kinds.js';
import { containsText } from '../text.js';
import { isInstance } from './instance-of.js';
import { findEntry } from './keys.js';

/** `undefined` is refused: it is what a misspelt import of an error class gives, and would match every error. */
export const anErrorPattern = many(
  kind<ErrorPattern>(
    'a class, a string, a RegExp, a code, an error, an object of properties or a constraint',
    (value) =>
      ['string', 'number'].includes(typeof value) ||
      [isClass, types.isRegExp, isError, isPlain, findMatcher].some((test) => test(value)),
  ),
);

export function matchesError(thrown: unknown, pattern: ErrorPattern): boolean {
  const { message = thrown, code } = Object(thrown) as { message?: unknown; code?: unknown };
  const says = (text: string | RegExp): boolean => typeof message === 'string' && containsText(message, text);
  const constraint = findMatcher(pattern);
  if (constraint) return constraint.matches(thrown);
  if (typeof pattern === 'function') return isInstance(thrown, pattern);
  if (typeof pattern === 'number') return code === pattern;
  if (typeof pattern === 'string' || types.isRegExp(pattern)) return code === pattern || says(pattern);
  if (isError(pattern)) {
    const wanted = (pattern as { code?: unknown }).code;
    return (
      isInstance(thrown, pattern.constructor) && says(pattern.message) && (wanted === undefined || code === wanted)
    );
  }
  return Object.entries(pattern).every(([key, wanted]) => {
    const value = findEntry(Object(thrown) as object, key)?.();
    return typeof value === 'string' && types.isRegExp(wanted) ? containsText(value, wanted) : equals(value, wanted);
  });
}

export function describeErrorPatterns(patterns: readonly ErrorPattern[]): string {
  const describe = (pattern: ErrorPattern): string => {
    const constraint = findMatcher(pattern);
    if (constraint) return `that ${constraint.toString()}`;
    if (typeof pattern === 'function') return `of class ${pattern.name}`;
    if (typeof pattern === 'string') return `that says ${print(pattern)}`;
    return `${typeof pattern === 'number' ? 'with code' : 'like'} ${print(pattern)}`;
  };
  return `an error ${patterns.map(describe).join(' and ')}`.trimEnd();
}
