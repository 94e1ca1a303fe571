import type { Exposed } from '../reflect/index.js';
import type { Assertions, CallAssertions } from './assertion-types.js';
import type { Chain } from './chain-types.js';

declare const subject: unique symbol;
declare const identity: unique symbol;

/** A `that` where it is passed as an argument. */
export interface Wrapped<T> {
  readonly [subject]: T;
}

export type Unwrapped<T> = 0 extends 1 & T ? any : T extends Wrapped<infer Inner> ? Inner : T;

/** Arguments, any of which may be a `that`. */
export type Passable<Args> = { [K in keyof Args]: Args[K] | Wrapped<Args[K]> };

/**
 * A value in a chain of assertions. It has the chain's own methods, the assertions that fit `T`, and the members of `T`.
 *
 * `Up` is the value before it and that value's own `Up`, for `exit()`, and `Async` tells whether the chain has to be awaited.
 */
export type That<T = any, Up = any, Async extends boolean = false> = Identity<[T, Up, Async]> &
  Chain<T, Up, Async> &
  CallAssertions<T> &
  Assertions<T> &
  Members<T, Up, Async> &
  Calls<unknown extends T ? any : NonNullable<T>, Up, Async> &
  Waits<T, Async>;

/**
 * Comes first, so that the checker tells two chains apart at once. Comparing their members leads to ever more chains,
 * and takes minutes.
 */
interface Identity<in out Parameters> {
  readonly [identity]: (parameters: Parameters) => Parameters;
}

type Waits<T, Async> = Async extends true
  ? PromiseLike<That<Awaited<T>>>
  : 0 extends 1 & T
    ? unknown
    : [T] extends [never]
      ? unknown
      : [T] extends [PromiseLike<infer Result>]
        ? PromiseLike<That<Result>>
        : unknown;

/** Members that the types cannot list. They are `any`, so that they can be assigned as well as read. */
interface Unlisted {
  [name: string]: any;
}

type Members<T, Up, Async extends boolean> = unknown extends T
  ? Unlisted & Record<Exclude<keyof CallableFunction, symbol | 'toString'>, any>
  : [NonNullable<T>] extends [never]
    ? unknown
    : MembersOf<NonNullable<T>, [T, Up], Async>;

type MembersOf<T, Up, Async extends boolean> = [T] extends [readonly (infer Item)[]]
  ? Children<T, Up, Async> & Items<T, Item, Up, Async>
  : [T] extends [Function]
    ? Children<{ name: string; length: number }, Up, Async> & Statics<T, Up, Async>
    : [T] extends [object]
      ? { [K in keyof T]: T[K] } extends T
        ? Children<T, Up, Async>
        : Opened<Exposed<T>, Up, Async>
      : Children<Omit<T, never>, Up, Async>;

type Statics<T, Up, Async extends boolean> = [T] extends [(...args: any[]) => unknown]
  ? Children<T, Up, Async>
  : Opened<Exposed<T>, Up, Async>;

type Children<T, Up, Async extends boolean> = {
  -readonly [K in keyof T as Exclude<K, 'then' | typeof Symbol.iterator>]-?: That<T[K], Up, Async>;
} & Iterates<T, Up, Async>;

type Iterates<T, Up, Async> = [Async] extends [false] ? Yields<ItemOf<T>, Up> : unknown;

/** Apart from `Up`, so that the checker works it out once for each type. */
type ItemOf<T> = [T] extends [readonly (infer Item)[]]
  ? [Item]
  : [T] extends [Iterable<infer Item>]
    ? [Item]
    : undefined;

type Yields<Found, Up> = Found extends [unknown] ? Iterable<That<Found[0], Up>> : unknown;

/** The first items are named, so that `noUncheckedIndexedAccess` asks for no `!` after them. */
type Items<T extends readonly unknown[], Item, Up, Async extends boolean> = number extends T['length']
  ? { [K in 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9]: That<Item, Up, Async> }
  : unknown;

/** An object with private members: those that are known are typed, and the rest pass unless all are known. */
type Opened<E, Up, Async extends boolean> = Children<
  { [K in keyof E as string extends K ? never : K]: E[K] },
  Up,
  Async
> &
  (string extends keyof E ? Unlisted : unknown);

type Call<Args, Result, Up, Async extends boolean> = (
  ...args: Extract<Passable<Args>, unknown[]>
) => That<Result, Up, Async>;

/** Early versions of TypeScript 5 leave a signature of the pattern unknown if the function has no overload for it. */
type Overload<Args, Result, Up, Async extends boolean> = [unknown[], unknown] extends [Args, Result]
  ? unknown
  : Call<Args, Result, Up, Async>;

/** Inference sees one overload for each signature of the pattern. A function with fewer may fit only a shorter one. */
type Calls<T, Up, Async extends boolean> = unknown extends T
  ? Call<any[], any, Up, Async>
  : [T] extends [never]
    ? unknown
    : [T] extends [
          {
            (...args: infer A1): infer R1;
            (...args: infer A2): infer R2;
            (...args: infer A3): infer R3;
            (...args: infer A4): infer R4;
          },
        ]
      ? Overload<A1, R1, Up, Async> &
          Overload<A2, R2, Up, Async> &
          Overload<A3, R3, Up, Async> &
          Call<A4, R4, Up, Async>
      : [T] extends [{ (...args: infer A1): infer R1; (...args: infer A2): infer R2 }]
        ? Overload<A1, R1, Up, Async> & Call<A2, R2, Up, Async>
        : [T] extends [(...args: infer A) => infer R]
          ? Call<A, R, Up, Async>
          : unknown;
