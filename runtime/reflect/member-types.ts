/** The types that lead from a name to a member. `T` is the type of the instance and `S` that of its class. */
import type { Stub } from './types.js';

/** Indexing reaches `private` and `protected` members, though the checker will not vouch for it. */
/** @ts-ignore */
type Peek<T, K> = T[K];

/** The names that may be asked for. Public ones are offered; the others cannot be listed, so any name passes. */
export type MemberName<T, S = unknown> = keyof T | Exclude<keyof S, 'prototype'> | (string & {}) | symbol;

/** The type of a member, or `unknown` where the types do not tell. */
export type MemberType<T, K, S = unknown> = 0 extends 1 & T
  ? any
  : unknown extends Peek<T, K>
    ? 0 extends 1 & Peek<T, K>
      ? any
      : Peek<S, K>
    : Peek<T, K>;

/** Values for any number of members. */
export type MemberValues<T, V, S = unknown> = { [K in keyof V]: MemberType<T, K, S> };

/** A member as a function. One of unknown type takes anything. */
export type AsMethod<M> = unknown extends M ? (...args: any[]) => M : Extract<M, (...args: any[]) => unknown>;

/** What can stand in for a method, or for an accessor of this type. */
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

/** An object with all its members open. Those that its type does not show are `any`. */
export type Exposed<T, S = unknown> = { -readonly [K in keyof T]: T[K] } & Omit<S, 'prototype' | keyof T> &
  Record<string, any>;
