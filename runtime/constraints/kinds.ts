import { types } from 'node:util';
import { isConstraint, type Constraint } from '../compare/constraint.js';
import { readOpaqueLabel } from '../compare/opaque-objects.js';
import { isClass, isObject } from '../reflect/member.js';
import type { FilePath, FileUrl } from './argument-types.js';

/** The values that a constraint applies to, or that one of its parameters takes. */
export interface Kind<T = unknown> {
  /** With its article: `a string`. */
  readonly name: string;
  has(value: unknown): value is T;
  /** How many arguments a parameter stands for, if not exactly one. */
  readonly occurs?: 'optional' | 'repeated' | 'any number';
}

export function kind<T>(name: string, has: (value: unknown) => boolean): Kind<T> {
  return { name, has: has as Kind<T>['has'] };
}

export function either<A, B>(first: Kind<A>, second: Kind<B>): Kind<A | B> {
  return kind(`${first.name} or ${second.name}`, (value) => first.has(value) || second.has(value));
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

/** An object literal of any realm, or an object with no prototype. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | null | undefined)?.[Symbol.iterator] === 'function';
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return types.isPromise(value);
}

/** A promise, or anything else that `await` would wait for. A mock is not, even if its class has a `then`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (!isObject(value)) return false;
  try {
    return typeof (value as PromiseLike<unknown>).then === 'function' && readOpaqueLabel(value) === undefined;
  } catch {
    // A strict proxy throws for every property that it does not know.
    return false;
  }
}

export function isError(value: unknown): value is Error {
  return types.isNativeError(value) || value instanceof Error;
}

export const anyValue = kind<unknown>('any value', () => true);
export const aString = kind<string>('a string', (value) => typeof value === 'string');
export const aBoolean = kind<boolean>('a boolean', (value) => typeof value === 'boolean');
export const aFlag = optional(aBoolean);
export const aNumber = kind<number>('a number', (value) => typeof value === 'number' && !Number.isNaN(value));
export const anAmount = kind<number>('a number from 0 up', (value) => aNumber.has(value) && value >= 0);
export const aCount = kind<number>('a whole number', (value) => anAmount.has(value) && Number.isInteger(value));
export const aDate = kind<Date>('a valid Date', (value) => types.isDate(value) && !Number.isNaN(value.getTime()));
export const aRegExp = kind<RegExp>('a RegExp', types.isRegExp);
export const aFunction = kind<(...args: any[]) => unknown>('a function', (value) => typeof value === 'function');
export const aClass = kind<Function>('a class', isClass);
export const anObject = kind<object>('an object', isObject);
export const aPlainObject = kind<Record<string, unknown>>('a plain object', isPlain);
export const aConstraint = kind<Constraint<any>>('a constraint', isConstraint);
export const aCollection = kind<object>(
  'an array, another iterable or a plain object',
  (value) => isObject(value) && (isIterable(value) || isPlain(value)),
);
export const aFileUrl = kind<FileUrl>('a file: URL', (value) => value instanceof URL && value.protocol === 'file:');
export const aPath: Kind<FilePath> = either(aString, aFileUrl);
