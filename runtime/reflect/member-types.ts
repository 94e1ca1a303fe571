/** The types that find a member's type from its name. `T` is the type of the instance and `S` that of its class. */
import type { Class, Stub } from './types.js';

declare global {
  /**
   * Filled by `unprivate types`. Classes are grouped by one of their public member names, or under `''`, so that a
   * target is compared with few classes. Each is an `Entry` if the target is an instance of it, and else `never`.
   */
  interface UnprivateClasses<UnprivateTarget> {}
}

/** A class as `unprivate types` describes it, with all that it inherits. */
interface Entry {
  id: string;
  /** The ids of its parent classes. */
  ancestors: string;
  instance: unknown;
  class: unknown;
  /** Its instances have a private member, so no look-alike is assignable to them. */
  nominal: boolean;
  /** False if a parent has `#members` that its declarations leave out. */
  complete: boolean;
  /** The names that a subclass which cannot be imported declares again, perhaps with another type. */
  redeclared: string;
  members: Side;
  statics: Side;
}

/** The instance members of a class, or its static ones. */
interface Side {
  /** The `private` and `protected` members. */
  names: PropertyKey;
  /** The types of the `#members`, under `#x` and, unless there is an `x`, under `x`. */
  // Users commit the generated file, so this key cannot be renamed.
  hidden: unknown;
}

type Same<A, B> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false;

/** Leaves out the entries that are `any`, as one is after its class has been moved or renamed. */
type ValidEntries<C> = { [Id in keyof C]: [unknown] extends [C[Id]] ? never : C[Id] }[keyof C];

type Exact<E, T, S> = E extends Entry
  ? (unknown extends S ? E['nominal'] & Same<T, E['instance']> : Same<S, E['class']>) & true extends never
    ? never
    : E
  : never;

type Nearest<E> = Exclude<E, { id: PropertyOf<E, 'ancestors'> }>;

/** A subclass that is not described, as one in a test, has the members of its nearest parent and may have more. */
type Choose<E, T, S> = [Exact<E, T, S>] extends [never]
  ? { entry: Nearest<Extract<E, { nominal: true }>>; exact: false }
  : { entry: Exact<E, T, S>; exact: true };

type Candidates<T, Name = keyof T | ''> = Name extends string ? ValidEntries<Index<UnprivateClasses<T>, Name>> : never;

type Find<T, S> = Choose<unknown extends T ? never : Candidates<T>, T, S>;

type Summarize<Found, Own extends 'members' | 'statics', E = PropertyOf<Found, 'entry'>> = {
  closed: PropertyOf<Found, 'exact'> | PropertyOf<E, 'complete'>;
  names:
    PropertyOf<PropertyOf<E, Own | 'statics'>, 'names'> | KeysOf<PropertyOf<PropertyOf<E, Own | 'statics'>, 'hidden'>>;
  unsure: PropertyOf<Found, 'exact'> extends true ? never : PropertyOf<E, 'redeclared'>;
  own: PropertyOf<PropertyOf<E, Own>, 'hidden'>;
  statics: PropertyOf<PropertyOf<E, 'statics'>, 'hidden'>;
  class: PropertyOf<E, 'class'>;
};

/** What is known of a target. After `static()`, `T` is itself a class. */
type Known<T, S, Key> = [T, S] extends [infer Target, infer Statics]
  ? PropertyOf<
      Target extends Class<infer Instance>
        ? Summarize<Find<Instance, Target>, 'statics'>
        : Summarize<Find<Target, Statics>, 'members'>,
      Key
    >
  : never;

type PropertyOf<Union, K> = Union extends unknown ? (K extends keyof Union ? Union[K] : never) : never;
type KeysOf<Union> = Union extends unknown ? keyof Union : never;

type KnownName<T, S> = Known<T, S, 'names'> & PropertyKey;

/** The non-public names, as keys of an object: unlike a conditional type, keys follow the constraint of a generic `T`. */
type Listed<T, S> = T extends unknown ? Record<KnownName<T, S>, 0> : never;
type Unlisted<T, S> = T extends unknown ? (false extends Known<T, S, 'closed'> ? Record<string & {}, any> : {}) : never;

/** `T[K]` gives the type of a `private` or `protected` member too. The checker only objects that `K` is not a `keyof T`. */
/** @ts-ignore */
type Index<T, K> = T[K];

/** The first type, unless it is `unknown`. */
type Or<A, B> = unknown extends A ? (0 extends 1 & A ? any : B) : A;

type HashPrivateType<Members, K> = K extends KeysOf<Members> ? PropertyOf<Members, K> : unknown;

/** In the order in which `Reflect` looks: `x`, `#x`, static `x`, static `#x`. */
type Resolve<T, K, S> =
  K extends Known<T, S, 'unsure'>
    ? Index<T, K>
    : Or<
        K extends `#${string}` ? Or<HashPrivateType<Known<T, S, 'own'>, K>, Index<T, K>> : Index<T, K>,
        K extends KeysOf<Known<T, S, 'own'>>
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
 * described the class.
 */
export type MemberName<T, S = unknown> =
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
  [K in keyof V]: K extends MemberName<T, S> ? MemberType<T, K, S> : never;
} & { [K in keyof T | keyof Listed<T, S>]?: MemberType<T, K, S> };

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
export type Exposed<T, S = unknown> = { -readonly [K in keyof T]: T[K] } & Omit<
  { -readonly [K in keyof S]: S[K] },
  'prototype' | keyof T | KnownName<T, S>
> & { [K in Exclude<KnownName<T, S>, keyof T | Known<T, S, 'unsure'>>]: MemberType<T, K, S> } & Unlisted<T, S>;
