import type { Constraint } from '../compare/constraint.js';
import type { AnyOverload, MemberName, MemberType, Signatures } from '../reflect/member-types.js';
import type { Resolved } from '../reflect/types.js';

/** `unknown`, written as a union: `unknown | F` would reduce to `unknown`, and the parameters of `F` would lose their types. */
type Anything = {} | null | undefined;

/** A matcher of Jest, Vitest, Bun or Jasmine, or one of Sinon. */
type Matcher = { asymmetricMatch(...args: any[]): boolean } | { test(actual: any): boolean; and(other: any): unknown };

/** A value in which a constraint or a matcher may stand for any part. */
type Pattern<T> = T | Constraint | Matcher | (T extends Function ? never : T extends object ? PatternParts<T> : never);
type PatternParts<T> = { [K in keyof T]: Pattern<T[K]> };

/** What a value of type `T` can be checked against: an equal value, a constraint or a predicate. */
export type Expected<T> = unknown extends T
  ? Anything | ((actual: any) => boolean)
  : Pattern<T> | ((actual: T) => boolean);

type ExpectedArguments<Args extends unknown[]> = { [I in keyof Args]: Expected<Args[I]> };

/** Values for the members named `K`. A method takes its implementation. */
export type Overrides<T, K extends PropertyKey> = {
  [P in K]?: unknown extends MemberType<T, P> ? Anything | ((...args: any[]) => unknown) : MemberType<T, P>;
};

/** Like `Overrides`, but a method may implement just one of its overloads. */
export type OverloadOverrides<T, K extends PropertyKey> = {
  [P in K]?: Overrides<T, K>[P] | AnyOverload<MemberType<T, P>, T>;
};

/** Like `Partial`, but a method may implement just one of its overloads. */
export type InterfaceOverrides<T> = { [P in keyof T]?: T[P] | AnyOverload<T[P], T> };

/** Like `Partial` at any depth. A method takes its implementation, and a function that has methods takes those too. */
export type DeepOverrides<T> = 0 extends 1 & T ? any : { [P in keyof T]?: T[P] | DeepOverride<T[P], T> };

type DeepOverride<M, This> = M extends readonly unknown[]
  ? never
  : M extends (...args: any[]) => unknown
    ? AnyOverload<M, This> | ([keyof M] extends [never] ? never : DeepOverrides<M> & { call?: undefined })
    : M extends object
      ? DeepOverrides<M>
      : never;

/**
 * The names that a mock of `T` has. A class with private members accepts any name, since the types cannot list those.
 * Using keys, not a conditional type, lets a generic `T` follow its constraint.
 */
export type MockMemberName<T> = keyof T | keyof PrivateNames<T> | symbol;

type PrivateNames<T> = T extends Function ? {} : HasOnlyPublic<T> extends true ? {} : Record<MemberName<T>, 0>;
type HasOnlyPublic<T> = [keyof T] extends [never] ? false : Pick<T, keyof T> extends T ? true : false;

/** How a member is called. An accessor is read with no argument and written with one. */
type Use<M> = unknown extends M
  ? [any[], any]
  : [NonNullable<M>] extends [(...args: any[]) => unknown]
    ? Signatures<NonNullable<M>>
    : [[] | [M], M];

/** The arguments of a call to the member `K`. */
export type ArgumentsOf<T, K> = Extract<Use<MemberType<T, K>>[0], unknown[]>;

/** The expectation for the member `K`. */
export type ExpectationOf<T, K> = Expectation<ArgumentsOf<T, K>, Use<MemberType<T, K>>[1]>;

/** The expectation for calls of the mock itself, if `T` is a function type. */
export type OwnExpectation<T> = 0 extends 1 & T
  ? Expectation
  : [T] extends [(...args: any[]) => unknown]
    ? Expectation<OwnArguments<T>, Signatures<T>[1]>
    : unknown;

/** The arguments of a call to the function type `T`. */
export type OwnArguments<T> = Extract<Signatures<T>[0], unknown[]>;

type AnyCallback<Args, Result> = Args extends unknown[] ? (...args: Args) => Result : never;

/** What `expects()` returns. */
export interface ExpectationStart<T> {
  /** Names the method. For an accessor, a read is a call with no argument and a write is one with the value. */
  method<K extends MockMemberName<T>>(name: K): ExpectationOf<T, K>;
}

/** Says which arguments the expected calls have, and how they are answered. Both are optional. */
export interface Expectation<Args extends unknown[] = any[], Result = any> {
  /**
   * Every call must have these arguments. A plain function matches itself; against an argument that is no function, it
   * is a predicate and must return `true`.
   */
  with(...args: ExpectedArguments<Args>): this;
  /** The first call must have the first list of arguments, the second call the second, and so on. */
  withConsecutive(...lists: ExpectedArguments<Args>[]): this;
  /** Calls may have any arguments. That is the default: write it to end an expectation of a function type. */
  withAnyArguments(): this;
  /** Returns the mock, as the methods of a fluent builder do. */
  willReturnSelf(): this;
  /** Returns a value. Of several values, each call takes the next, and the last one repeats. */
  willReturn(value: Result, ...later: Result[]): this;
  /** Answers each call with a function, which receives its arguments and its `this`. */
  willReturnCallback(callback: (...args: Args) => Result): this;
  /** Answers each call with a function that implements one of the overloads. */
  willReturnCallback(callback: AnyCallback<Args, Result>): this;
  /** Throws, at once even from an async method. */
  willThrow(error: unknown): this;
  /** Returns a promise of a value. Several values are used as in `willReturn()`. */
  willResolve(value: Resolved<Result>, ...later: Resolved<Result>[]): this;
  /** Returns a promise that resolves to nothing. */
  willResolve(...none: undefined extends Resolved<Result> ? [] : [value: Resolved<Result>]): this;
  /** Returns a rejected promise, which is only made when the call is. */
  willReject(error: unknown): this;
}
