import type { Constraint } from '../compare/constraint.js';
import type { MemberName, MemberType } from '../reflect/member-types.js';

/** `unknown`, spelt as a union so that it does not swallow the signature of a predicate beside it. */
type Anything = {} | null | undefined;

/** A value in which a constraint may stand for any part. */
type Pattern<T> = T | Constraint | (T extends Function ? never : T extends object ? PatternParts<T> : never);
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

/** The arguments and the result of each of a function's last four overloads. Early TypeScript 5 may give only the last. */
type Signatures<M> = M extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4]
  : M extends (...args: infer Args) => infer Result
    ? [Args, Result]
    : never;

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

/** What `expects()` returns. */
export interface ExpectationStart<T> {
  /** Names the method. For an accessor, a read is a call with no argument and a write is one with the value. */
  method<K extends MemberName<T>>(name: K): ExpectationOf<T, K>;
}

/** Says which arguments the expected calls have, and how they are answered. Both are optional. */
export interface Expectation<Args extends unknown[] = any[], Result = any> {
  /**
   * Every call must have these arguments. A bare function matches itself; against an argument that is no function, it
   * is a predicate and must return `true`.
   */
  with(...args: ExpectedArguments<Args>): this;
  /** The first call must have the first list of arguments, the second call the second, and so on. */
  withConsecutive(...lists: ExpectedArguments<Args>[]): this;
  /** Returns a value. Of several values, each call takes the next, and the last one repeats. */
  willReturn(value: Result, ...later: Result[]): this;
  /** Answers each call with a function, which receives its arguments and its `this`. */
  willReturnCallback(callback: (...args: Args) => Result): this;
  /** Throws, at once even from an async method. */
  willThrow(error: unknown): this;
  /** Returns a promise of a value. Several values are used as in `willReturn()`. */
  willResolve(value: Resolved<Result>, ...later: Resolved<Result>[]): this;
  /** Returns a promise that resolves to nothing. */
  willResolve(...none: undefined extends Resolved<Result> ? [] : [value: Resolved<Result>]): this;
  /** Returns a rejected promise, which is only made when the call is. */
  willReject(error: unknown): this;
}

type Resolved<Result> = unknown extends Result ? Result : Result extends PromiseLike<infer Value> ? Value : never;
