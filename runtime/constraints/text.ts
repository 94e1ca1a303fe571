import { types } from 'node:util';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A finite number, a bigint, or a string that spells a decimal number. */
export function isNumeric(value: unknown): value is number | bigint | string {
  return typeof value === 'string' ? DECIMAL.test(value) : typeof value === 'bigint' || Number.isFinite(value);
}

export function foldCase(text: string, ignoreCase: boolean | undefined): string {
  return ignoreCase ? text.toLowerCase() : text;
}

/** Ends the description of a constraint that has an `ignoreCase` parameter. */
export function caseNote(ignoreCase: boolean | undefined): string {
  return ignoreCase ? ', ignoring case' : '';
}

/** Whether a text holds a string or matches a pattern. Unlike `test`, it does not depend on `lastIndex`. */
export function containsText(text: string, pattern: string | RegExp): boolean {
  return types.isRegExp(pattern) ? text.search(pattern) !== -1 : text.includes(pattern);
}
