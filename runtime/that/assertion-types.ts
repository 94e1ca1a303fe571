import type {
  ArgumentsOf,
  CandidatesOf,
  Definitions,
  Each,
  Quantified,
  Signed,
  SubjectOf,
} from '../constraints/types.js';
import type { Passable } from './types.js';

type Name = keyof Definitions;

/**
 * The names of the constraints that apply to some member of `T`. The methods are built from this union and not from
 * `T`, so all the types that have the same constraints share them, which keeps type-checking quick.
 */
type Fitting<T> = unknown extends T
  ? Name
  : [T] extends [never]
    ? Name
    : { [K in Name]: Fits<T, Subjects[K], K> }[Name];

type Subjects = { [K in Name]: SubjectOf<Definitions[K]> };

type Fits<T, Subject, K> = T extends Subject ? K : never;

type FittingItems<T> = unknown extends T
  ? Name
  : T extends string | Function
    ? never
    : T extends ReadonlyMap<unknown, infer Item> | Iterable<infer Item>
      ? Fitting<T extends ReadonlyMap<unknown, infer Value> ? Value : Item>
      : T extends object
        ? Fitting<T[keyof T]>
        : never;

type Assertion<Args, Extra> = <Self>(this: Self, ...args: Extract<Passable<Args>, unknown[]>) => Self & Extra;

type Spellings = { [K in Name]: Signed<K> };
type ListSpellings = { [K in Name]: Quantified<K> };

type Plain<Names, Extra = unknown> = {
  readonly [K in keyof Definitions as K extends Names ? Spellings[K] : never]: Assertion<
    ArgumentsOf<Definitions[K]>,
    Extra
  >;
} & {
  readonly [K in keyof Definitions as K extends Names ? ListSpellings[K] : never]: Assertion<
    CandidatesOf<Definitions[K]>,
    Extra
  >;
};

type ForItems<Names, Extra = unknown> = {
  readonly [K in keyof Definitions as K extends Names ? Each<Spellings[K]> : never]: Assertion<
    ArgumentsOf<Definitions[K]>,
    Extra
  >;
} & {
  readonly [K in keyof Definitions as K extends Names ? Each<ListSpellings[K]> : never]: Assertion<
    CandidatesOf<Definitions[K]>,
    Extra
  >;
};

/** These are offered even where `T` is a type parameter. */
type Universal = { [K in Name]: unknown extends Subjects[K] ? K : never }[Name];

/** The assertions that fit `T`, with all their modifiers. Each returns what it was called on. */
export type Assertions<T> = Plain<Universal> & Plain<Exclude<Fitting<T>, Universal>> & ForItems<FittingItems<T>>;

type AsyncFunction = (...args: any[]) => PromiseLike<unknown>;
type Calling = Exclude<Fitting<AsyncFunction>, Fitting<object>>;

/** The assertions that call an async function have to be awaited. */
export type CallAssertions<T> = 0 extends 1 & T
  ? unknown
  : [T] extends [AsyncFunction]
    ? [T] extends [(...args: any[]) => never]
      ? unknown
      : Plain<Calling, PromiseLike<unknown>>
    : [T] extends [Iterable<AsyncFunction>]
      ? ForItems<Calling, PromiseLike<unknown>>
      : unknown;
