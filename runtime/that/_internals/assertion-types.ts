import type {
  ArgumentsOf,
  CandidatesOf,
  Definitions,
  Each,
  Quantified,
  Signed,
  SubjectOf,
} from '../../constraints/types.js';
import type { Passable } from './argument-types.js';

type Name = keyof Definitions;

/**
 * The names of the constraints that apply to some member of `T`. The methods are built from this union and not from
 * `T`, so all the types that have the same constraints share them, which keeps type-checking quick.
 */
type Fitting<T> = unknown extends T ? Name : [T] extends [never] ? Name : Fits<T, Kinds>;

type Subjects = { [K in Name]: SubjectOf<Definitions[K]> };

/** The dozen different subjects that the constraints have, each with its names, which are worked out only once. */
type Kinds = { [K in Name]: Kind<Subjects[K]> }[Name];

interface Kind<in out Subject> {
  subject: Subject;
  names: NamesFor<Subject>;
}

type NamesFor<Subject> = { [K in Name]: [Subject] extends [Subjects[K]] ? K : never }[Name];

type Fits<T, K extends Record<'subject' | 'names', unknown>> = K extends unknown
  ? T extends K['subject']
    ? K['names']
    : never
  : never;

/** Arrays come first here and below, because comparing one with another collection goes through all its methods. */
type FittingItems<T> = unknown extends T
  ? Name
  : T extends string | Function
    ? never
    : T extends readonly (infer Item)[]
      ? Fitting<Item>
      : T extends Iterable<infer Item>
        ? Fitting<T extends ReadonlyMap<unknown, infer Value> ? Value : Item>
        : T extends PromiseLike<unknown>
          ? never
          : T extends object
            ? { [K in keyof T]: T[K] } extends T
              ? Fitting<T[keyof T]>
              : never
            : never;

/** Returns `Self` untouched where it can: the checker lists all the members of each new intersection. */
type Assertion<Args, Async> = Async extends true
  ? <Self>(this: Self, ...args: Extract<Passable<Args>, unknown[]>) => Self & PromiseLike<unknown>
  : <Self>(this: Self, ...args: Extract<Passable<Args>, unknown[]>) => Self;

type Spellings = { [K in Name]: Signed<K> };
type ListSpellings = { [K in Name]: Quantified<K> };

type Offer<K, Spelling, Always, Names, ItemNames> =
  (K extends Always ? Spelling : K extends Names ? Spelling : never) | (K extends ItemNames ? Each<Spelling> : never);

/** `Always` is offered even where the other names cannot be told, as for a type parameter. */
type Methods<Always, Names, ItemNames, Async> = {
  readonly [K in keyof Definitions as Offer<K, Spellings[K], Always, Names, ItemNames>]: Assertion<
    ArgumentsOf<Definitions[K]>,
    Async
  >;
} & {
  readonly [K in keyof Definitions as Offer<K, ListSpellings[K], Always, Names, ItemNames>]: Assertion<
    CandidatesOf<Definitions[K]>,
    Async
  >;
};

/** The assertions that fit `T`, with all their modifiers. Each returns what it was called on. */
export type Assertions<T> = Methods<NamesFor<unknown>, Fitting<T>, FittingItems<T>, false>;

type AsyncFunction = (...args: any[]) => PromiseLike<unknown>;
type Calling = Exclude<Fitting<AsyncFunction>, Fitting<object>>;

/** The assertions that call an async function have to be awaited. */
export type CallAssertions<T> = 0 extends 1 & T
  ? unknown
  : [T] extends [AsyncFunction]
    ? [T] extends [(...args: any[]) => never]
      ? unknown
      : Methods<never, Calling, never, true>
    : [T] extends [[T] extends [readonly unknown[]] ? readonly AsyncFunction[] : Iterable<AsyncFunction>]
      ? Methods<never, never, Calling, true>
      : unknown;
