/** `That` and the methods of `Chain` refer to each other, so they share a file. */
import type { Constraint } from '../compare/constraint.js';
import type { ErrorPattern } from '../constraints/argument-types.js';
import type { Exposed, AsMethod, MemberName, MemberType } from '../reflect/member-types.js';
import type { Passable, Wrapped } from './_internals/argument-types.js';
import type { Assertions, CallAssertions } from './_internals/assertion-types.js';
import type { Statistics } from './_internals/statistics-types.js';

declare const identity: unique symbol;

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

type Name<T> = MemberName<NonNullable<T>> | null;
/** `null` names the subject itself. */
type Method<T, K> = AsMethod<K extends null ? T : MemberType<NonNullable<T>, K>>;
type Args<F> = F extends (...args: infer A) => unknown ? Extract<Passable<A>, unknown[]> : never;
type SomeArgs<F> = F extends (...args: infer A) => unknown ? Extract<Passable<Partial<A>>, unknown[]> : never;
type Result<F> = F extends (...args: any[]) => infer R ? R : never;
/** A function whose arguments have been given. Later ones replace them by position. */
type Bound<F> = (...args: SomeArgs<F>) => Result<F>;
type Out<V, Async> = Async extends true ? PromiseLike<Awaited<V>> : V;
type Item<T> = unknown extends T
  ? any
  : T extends ReadonlyMap<unknown, infer V>
    ? V
    : T extends Iterable<infer V>
      ? V
      : T[keyof T];
type Mapped<T, R> = unknown extends T
  ? any
  : T extends ReadonlyMap<infer K, unknown>
    ? Map<K, R>
    : T extends Iterable<unknown>
      ? R[]
      : { [K in keyof T]: R };
type Instance<T> = T extends { prototype: infer I } ? I : any;
type ConstructorArgs<T> = T extends abstract new (...args: infer A) => unknown
  ? Extract<Passable<A>, unknown[]>
  : any[];

/** The methods of the chain itself. They win over members of the same name when they are called. */
export interface Chain<in out T, in out Up, in out Async extends boolean> extends Wrapped<T> {
  /** The value of a member, unwrapped. */
  var<K extends MemberName<NonNullable<T>>>(name: K): Out<MemberType<NonNullable<T>, K>, Async>;
  /** Assigns to a member. Unlike `=`, it type-checks where the member has a known type. */
  var<K extends MemberName<NonNullable<T>>>(
    name: K,
    ...value: Passable<[value: MemberType<NonNullable<T>, K>]>
  ): That<T, Up, Async>;
  /** A method, bound and unwrapped. */
  use<K extends Name<T> = null>(name?: K): Out<Method<T, K>, Async>;
  /** The subject, unwrapped. */
  return(): Out<T, Async>;

  /** A method with its arguments, not yet called: for `throws`, `inTime` and `output*`. */
  callable<K extends Name<T> = null>(
    name?: K,
    ...args: SomeArgs<Method<T, K>>
  ): That<Bound<Method<T, K>>, [T, Up], Async>;
  /** The subject, a function, with its arguments and not yet called. */
  fn(...args: SomeArgs<Method<T, null>>): That<Bound<Method<T, null>>, [T, Up], Async>;
  /** Calls a method. An exception is not captured. */
  do<K extends Name<T>>(name: K, ...args: Args<Method<T, K>>): That<Result<Method<T, K>>, [T, Up], Async>;
  /** Calls a method, and goes on with its result or its exception. */
  try<K extends Name<T>>(
    name: K,
    ...args: Args<Method<T, K>>
  ): That<Result<Method<T, K>>, [T, Up], Async> & Record<'message' | 'code' | 'cause', That<any, any, Async>>;
  /** Constructs the subject, a class, though its constructor be private. */
  'new'(...args: ConstructorArgs<T>): That<Instance<T>, [T, Up], Async>;
  /** The arguments of the call before it, as they are now. */
  list(): That<any[], [T, Up], Async>;
  /** One argument of the call before it, as it is now. */
  list(index: number): That<any, [T, Up], Async>;

  /** Goes on with what the function makes of the subject. */
  insteadof<R>(map: (subject: T) => R): That<R, [T, Up], Async>;
  /** Goes on with `apply(subject, ...args)`. */
  function<A extends unknown[], R>(apply: (subject: T, ...args: A) => R, ...args: A): That<R, [T, Up], Async>;
  /** Applies a global function, such as `'Math.abs'`. A digit after its name is the position of the subject. */
  function(name: string, ...args: unknown[]): That<any, [T, Up], Async>;
  /** Goes on with `apply(value, ...args)` of each value. Keys are kept. */
  foreach<A extends unknown[], R>(
    apply: (value: Item<T>, ...args: A) => R,
    ...args: A
  ): That<Mapped<T, R>, [T, Up], Async>;
  /** Applies a global function to each value, or with `'.name'` reads or calls a member of each. */
  foreach(name: string, ...args: unknown[]): That<Mapped<T, any>, [T, Up], Async>;
  /** The result of a JMESPath expression. The subject may be JSON text. */
  jmesPath(expression: string): That<any, [T, Up], Async>;
  /** The array of all that a JSONPath expression selects. The subject may be JSON text. */
  jsonPath(expression: string): That<any[], [T, Up], Async>;
  /** What the pattern captures in the subject, a string. With the `g` flag, an array with an entry for each match. */
  regex(pattern: RegExp): That<any, [T, Up], Async>;

  /** The result of a promise, or of calling an async function. Await the chain. */
  readonly resolves: That<Awaited<T extends (...args: any[]) => infer R ? R : T>, [T, Up], true>;
  /** What a promise, or a call of an async function, is rejected with. Await the chain. */
  readonly rejects: That<any, [T, Up], true>;

  /** Asserts that the subject meets at least one of the constraints. */
  eval<Self>(this: Self, constraint: Constraint<any>, ...others: Constraint<any>[]): Self;
  /** Asserts that the call before it threw an exception that fits all the patterns, and goes on with the exception. */
  wasThrown(...patterns: ErrorPattern[]): That<any, Up, Async>;
  /** Asserts that the call before it printed this, or anything, to standard output. */
  wasOutputed<Self>(this: Self, text?: string | RegExp): Self;
  /** Asserts that the call before it threw, warned or wrote to standard error this, or anything. */
  wasErrored<Self>(this: Self, text?: string | RegExp): Self;
  /** Asserts that the call before it took at most this many milliseconds. */
  inElapsedTime<Self>(this: Self, milliseconds: number): Self;
  /** Rewrites this call, in the source file, into the assertion for the actual value. Fails under CI. */
  declare<Self>(this: Self, hint?: 'count' | 'length' | 'json' | 'html'): Self;

  /** Puts a message on top of the failures of this value. */
  as<Self>(this: Self, message: string, ...more: unknown[]): Self;
  /** Turns the failures of this value into warnings. */
  break<Self>(this: Self, on?: boolean): Self;
  /** Prints the subject. */
  echo<Self>(this: Self): Self;
  /** The same value. It only reads well, with or without parentheses. */
  readonly and: (() => That<T, Up, Async>) & That<T, Up, Async>;
  /** Goes back to the value before this one. */
  exit(): 0 extends 1 & Up
    ? That<T, Up, Async>
    : Up extends [infer Before, infer Above]
      ? That<Before, Above, Async>
      : never;
  /** Goes back this many values, or to the first. */
  exit(steps: number): That<any, any, Async>;
  /** What the latest assertion on this value cost. */
  final(): That<Statistics, [T, Up], Async>;
  /** One figure of what the latest assertion on this value cost. */
  final(name: keyof Statistics): That<number, [T, Up], Async>;
}
