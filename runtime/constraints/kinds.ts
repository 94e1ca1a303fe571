import { types } from 'node:util';
import { isConstraint, type Constraint } from '../compare/constraint.js';
import { isPlain, isThenable, kindOf, type ValueKind } from '../compare/value-kind.js';
import type { Mismatch } from '../compare/verdict.js';
import { isClass, isObject } from '../reflect/member.js';
import type { FilePath, FileUrl } from './argument-types.js';

export { isError, isIterable, isPlain, isThenable, kindOf } from '../compare/value-kind.js';

/** The values that a constraint applies to, or that one of its parameters takes. */
export interface Kind<T = unknown> {
  /** With its article: `a string`. */
  readonly name: string;
  has(value: unknown): value is T;
  /** A sentence that says what to write for a value of another kind. */
  readonly hint?: string | undefined;
  /** How many arguments a parameter stands for, if not exactly one. */
  readonly occurs?: 'optional' | 'repeated' | 'any number';
}

export function kind<T>(name: string, has: (value: unknown) => boolean, hint?: string): Kind<T> {
  return { name, has: has as Kind<T>['has'], hint };
}

/** Takes the values of these kinds. */
export function ofKinds<T>(name: string, kinds: readonly ValueKind[], hint?: string): Kind<T> {
  return kind(name, (value) => kinds.includes(kindOf(value)), hint);
}

/** The kinds that hold their value inside, each with the way to get it out. */
const WAYS_TO_UNWRAP: Partial<Record<ValueKind, string>> = {
  promise: 'It is a promise: await it first.',
  bytes: 'It is bytes: for their text, add toString().',
  memory: 'It is raw memory: pass Buffer.from(arrayBuffer).',
  stream: 'It is a stream or a body: read it first, as with await text(stream) or await response.text().',
  'async iterable': 'It is an async iterable: collect its values first, with for await.',
  'weak collection': 'It is a WeakMap or a WeakSet, whose content cannot be listed: use hasKey().',
};

/** The verdict for a value that holds its value inside, as a promise or a stream does. Undefined for any other. */
export function refuseWrapped(value: unknown): Mismatch | undefined {
  const reason = WAYS_TO_UNWRAP[kindOf(value)];
  return reason === undefined ? undefined : { reason, isInapplicable: true, isUndecided: true };
}

/** The verdict for a value that is not of the kind. It says what to write, and fails the negation too. */
export function refuseKind({ name, hint }: Kind, value: unknown): Mismatch {
  const wrapped = refuseWrapped(value);
  const advice = wrapped?.reason ?? (value == null ? 'If that is meant, use isNull() or isUndefined().' : hint);
  return { ...wrapped, reason: `It is not ${name}.${advice ? ` ${advice}` : ''}`, isInapplicable: true };
}

export function either<A, B>(first: Kind<A>, second: Kind<B>): Kind<A | B> {
  return kind(
    `${first.name} or ${second.name}`,
    (value) => first.has(value) || second.has(value),
    second.hint ?? first.hint,
  );
}

export function optional<T>({ name, has }: Kind<T>): Kind<T | undefined> {
  return { ...kind(name, (value) => value === undefined || has(value)), occurs: 'optional' };
}

/** An optional argument for which `null` asks for the default too. */
export function nullable<T>({ name, has }: Kind<T>): Kind<T | null | undefined> {
  return optional(kind(name, (value) => value === null || has(value)));
}

/** One argument or more. */
export function repeated<T>(single: Kind<T>): Kind<T> {
  return { ...single, occurs: 'repeated' };
}

/** Any number of arguments, or none. */
export function many<T>(single: Kind<T>): Kind<T> {
  return { ...single, occurs: 'any number' };
}

export function oneOf<T extends string>(table: Record<T, unknown>): Kind<T> {
  const name = `one of ${Object.keys(table).join(', ')}`;
  return kind(name, (value) => typeof value === 'string' && Object.hasOwn(table, value));
}

/** An object whose keys are all known, each with a value of its kind. */
export function options(table: Record<string, Kind>): Kind {
  const isKnown = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(table, name) && (value === undefined || table[name]!.has(value));
  const listed = Object.entries(table).map(([key, { name }]) => `${key}: ${name}`);
  return optional(kind(`{ ${listed.join(', ')} }`, (value) => isPlain(value) && Object.entries(value).every(isKnown)));
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return types.isPromise(value);
}

export const anyValue = kind<unknown>('any value', () => true);
export const anAwaitedValue = kind<unknown>('an awaited value', (value) => !isThenable(value));
export const aString = ofKinds<string>('a string', ['text'], 'To check its text, add function(String).');
export const aBoolean = kind<boolean>('a boolean', (value) => typeof value === 'boolean');
export const aFlag = optional(aBoolean);
export const aNumber = kind<number>(
  'a number',
  (value) => typeof value === 'number' && !Number.isNaN(value),
  'To convert it, add function(Number).',
);
export const anAmount = kind<number>('a number from 0 up', (value) => aNumber.has(value) && value >= 0);
export const aCount = kind<number>('a whole number', (value) => anAmount.has(value) && Number.isInteger(value));
export const aDate = kind<Date>('a valid Date', (value) => types.isDate(value) && !Number.isNaN(value.getTime()));
export const aRegExp = kind<RegExp>('a RegExp', types.isRegExp);
export const aFunction = kind<(...args: any[]) => unknown>('a function', (value) => typeof value === 'function');
export const aClass = kind<Function>('a class', isClass);
export const anObject = kind<object>('an object', isObject, 'To compare it as a whole, use isEqual().');
export const anAwaitedObject = kind<object>(
  'an object',
  (value) => isObject(value) && anAwaitedValue.has(value),
  anObject.hint,
);
export const aPlainObject = kind<Record<string, unknown>>('a plain object', isPlain);
export const aConstraint = kind<Constraint<any>>('a constraint', isConstraint);
export const aCollection = ofKinds<object>(
  'an array, another iterable or a plain object',
  ['list', 'bytes', 'set', 'map', 'pairs', 'iterable', 'record'],
  'Go on to the member that holds the values, or use subsetEquals().',
);
export const aFileUrl = ofKinds<FileUrl>('a file: URL', ['path']);
export const aPath = kind<FilePath>(
  'a path or a file: URL',
  (value) => aFileUrl.has(value) || (aString.has(value) && !value.startsWith('file://')),
  "Pass the path of the file, or new URL('file://…').",
);
