/** The types that find a member's type from its name. `T` is the type of the instance and `S` that of its class. */
import type { FindClass } from './class-index.js';
import type { Hint, Index, Intersect, IsAmong, KeysOf, PropertyOf, Same, StaleHint } from './type-helpers.js';
import type { Class, Stub } from './types.js';

interface Summary<Exact, Entry, Own, Statics = PropertyOf<Entry, 'statics'>> {
  /** Whether all names are known. */
  closed: Exact | PropertyOf<Entry, 'complete'>;
  /** The non-public names, as keys that lead an editor to their declarations. */
  declared: Intersect<Keys<PropertyOf<Own | Statics, 'hidden' | 'named'>>> &
    Record<PropertyOf<Own | Statics, 'names'> & PropertyKey, 0>;
  unsure: Exact extends true ? never : PropertyOf<Entry, 'redeclared'>;
  own: PropertyOf<Own, 'hidden'>;
  statics: PropertyOf<Statics, 'hidden'>;
  calls: Intersect<PropertyOf<Own, 'calls'>> & Intersect<PropertyOf<Statics, 'calls'>>;
  class: PropertyOf<Entry, 'class'>;
}

type Keys<Members> = { [K in keyof Members]: 0 };

type Summarize<Found, Side> = Summary<
  PropertyOf<Found, 'exact'>,
  PropertyOf<Found, 'entry'>,
  PropertyOf<PropertyOf<Found, 'entry'>, Side>
>;

/** What is known of a target. After `static()`, `T` is itself a class. */
type Known<T, S, Key> = [T, S] extends [infer Target, infer Statics]
  ? PropertyOf<
      Target extends Class<infer Instance>
        ? Summarize<FindClass<Instance, Target>, 'statics'>
        : Summarize<FindClass<Target, Statics>, 'members'>,
      Key
    >
  : never;

/** The non-public names, as keys of an object: unlike a conditional type, keys follow the constraint of a generic `T`. */
type Listed<T, S> = T extends unknown ? Known<T, S, 'declared'> : never;
type Unlisted<T, S> = T extends unknown ? (false extends Known<T, S, 'closed'> ? Record<string & {}, any> : {}) : never;

/** The hint for a member whose type was copied by `unprivate types`, and may have changed since. */
export type HintFor<T, K, S> = K extends KeysOf<Known<T, S, 'own' | 'statics'>> ? Hint<StaleHint> : never;

export type HintedArguments<MaybeHint> = MaybeHint extends unknown ? [MaybeHint] : never;

/** The signatures that `unprivate types` has written for `invoke`. */
export type WrittenCalls<T, S> = Intersect<Known<T, S, 'calls'>>;

/** The first type, unless it is `unknown`. */
type Or<A, B> = unknown extends A ? (0 extends 1 & A ? any : B) : A;

type HashPrivateType<Members, K> = true extends IsAmong<K, KeysOf<Members>> ? PropertyOf<Members, K> : unknown;

/** In the order in which `Reflect` looks: `x`, `#x`, static `x`, static `#x`. */
type Resolve<T, K, S> =
  K extends Known<T, S, 'unsure'>
    ? Index<T, K>
    : Or<
        K extends `#${string}` ? Or<HashPrivateType<Known<T, S, 'own'>, K>, Index<T, K>> : Index<T, K>,
        true extends IsAmong<K, KeysOf<Known<T, S, 'own'>>>
          ? PropertyOf<Known<T, S, 'own'>, K>
          : Or<Index<S, K>, Or<HashPrivateType<Known<T, S, 'statics'>, K>, StaticOfInstance<Known<T, S, 'class'>, K>>>
      >;

type StaticOfInstance<C, K> = [C] extends [never] ? unknown : Index<C, K>;

/** `readonly limit = 10` has the type `10`, yet a test may set another. Unions, patterns, brands and enums stay. */
type Widen<M, Whole = M> = unknown extends M
  ? M
  : M extends string | number | bigint | boolean
    ? [Whole] extends [M]
      ? M extends object
        ? M
        : Primitive<M>
      : M
    : M;

type Primitive<M> = M extends string
  ? `${M}` extends M
    ? {} extends Record<M, 0>
      ? M
      : string
    : M
  : M extends number
    ? number
    : M extends bigint
      ? bigint
      : boolean;

/**
 * The names that may be asked for. Private ones cannot be listed, so any name passes until `unprivate types` has
 * described the class. An error shows the type arguments as they are written, so a parameter passes `StaleHint` too.
 */
export type MemberName<T, S = unknown, _Hint = unknown> =
  keyof T | Exclude<keyof S, 'prototype'> | keyof Listed<T, S> | keyof Unlisted<T, S> | symbol;

/**
 * The type of a member, or `unknown` where the types do not tell.
 * @privateRemarks Passing through `infer` keeps `Reflector<Panda, typeof Panda>` assignable to `Reflector<Panda>`.
 */
export type MemberType<T, K, S = unknown> = [T, S] extends [infer Instance, infer Statics]
  ? 0 extends 1 & Instance
    ? any
    : Widen<Resolve<Instance, K, Statics>>
  : never;

/** Values for any number of members. */
export type MemberValues<T, V, S = unknown> = {
  [K in keyof V]: K extends MemberName<T, S> ? MemberType<T, K, S> | HintFor<T, K, S> : Hint<StaleHint>;
} & OptionalValues<T, T, S> &
  OptionalValues<Listed<T, S>, T, S>;

/** With `as`, an array is mapped as an object is, and not to another array. */
type OptionalValues<Names, T, S> = { [K in keyof Names as K]?: MemberType<T, K, S> | HintFor<T, K, S> };

/** A member as a function. One of unknown type takes anything. */
export type AsMethod<M> = unknown extends M ? (...args: any[]) => M : Extract<M, (...args: any[]) => unknown>;

/**
 * `[arguments, result]` for each of the last 16 overloads of a function. Where it has fewer, TypeScript repeats the
 * first, or before 5.3 infers `[any[], unknown]`, which is left out.
 */
export type Signatures<M> = M extends (...args: infer Args) => infer Result
  ? [Args, Result] | (((...args: Args) => Result) extends M ? never : Inferred<Overloads<M>>)
  : never;

type Overloads<M> = M extends {
  (...args: infer A1 extends any[]): infer R1;
  (...args: infer A2 extends any[]): infer R2;
  (...args: infer A3 extends any[]): infer R3;
  (...args: infer A4 extends any[]): infer R4;
  (...args: infer A5 extends any[]): infer R5;
  (...args: infer A6 extends any[]): infer R6;
  (...args: infer A7 extends any[]): infer R7;
  (...args: infer A8 extends any[]): infer R8;
  (...args: infer A9 extends any[]): infer R9;
  (...args: infer A10 extends any[]): infer R10;
  (...args: infer A11 extends any[]): infer R11;
  (...args: infer A12 extends any[]): infer R12;
  (...args: infer A13 extends any[]): infer R13;
  (...args: infer A14 extends any[]): infer R14;
  (...args: infer A15 extends any[]): infer R15;
  (...args: infer A16 extends any[]): infer R16;
}
  ? | [A1, R1]
    | [A2, R2]
    | [A3, R3]
    | [A4, R4]
    | [A5, R5]
    | [A6, R6]
    | [A7, R7]
    | [A8, R8]
    | [A9, R9]
    | [A10, R10]
    | [A11, R11]
    | [A12, R12]
    | [A13, R13]
    | [A14, R14]
    | [A15, R15]
    | [A16, R16]
  : never;

type Inferred<Signature> = Signature extends unknown
  ? Same<Signature, [any[], unknown]> extends true
    ? never
    : Signature
  : never;

/** A function that implements any one overload of `M`. */
export type AnyOverload<M, This = unknown> = Implementation<Signatures<NonNullable<M>>, This>;

type Implementation<Signature, This> = Signature extends [infer Args extends unknown[], infer Result]
  ? (this: This, ...args: Args) => Result
  : never;

/** As a constraint it accepts any value, and keeps `'close'` from being inferred as `string`. */
export type KeepLiteral = string | number | boolean | {} | null | undefined;

/** The remaining parameters of the overloads that accept this first argument. */
export type AfterFirst<Args, First> = Args extends [infer Accepted, ...infer Rest]
  ? [First] extends [Accepted]
    ? Rest
    : never
  : never;

/** The result of the overloads that accept these arguments. */
export type ResultFor<Signature, Args> = Signature extends [infer Accepted, infer Result]
  ? Args extends Accepted
    ? Result
    : never
  : never;

/** The fake for a method, or for an accessor of this type. */
export type Fake<M, This> = unknown extends M
  ? ((this: This, ...args: any[]) => unknown) | AccessorFake<any, This>
  : [NonNullable<M>] extends [(...args: infer Args) => infer Result]
    ? (this: This, ...args: Args) => Result
    : ((this: This) => M) | AccessorFake<M, This>;

interface AccessorFake<M, This> {
  get?(this: This): M;
  set?(this: This, value: M): void;
}

/** The handle for a member of this type. */
export type StubOf<M> = unknown extends M
  ? Stub
  : [NonNullable<M>] extends [(...args: infer Args) => infer Result]
    ? Stub<Args, Result>
    : Stub<[] | [M], M>;

/** An object with all its members public. Until `unprivate types` has described them, the private ones are `any`. */
export type Exposed<T, S = unknown, _Hint = unknown> = { -readonly [K in keyof T]: T[K] } & Omit<
  { -readonly [K in keyof S]: S[K] },
  'prototype' | keyof T | KeysOf<Listed<T, S>>
> &
  NonPublic<Intersect<Listed<T, S>>, T, S> &
  Unlisted<T, S>;

type NonPublic<Names, T, S> = {
  [K in keyof Names as Exclude<K, keyof T | Known<T, S, 'unsure'>>]: MemberType<T, K, S>;
};
