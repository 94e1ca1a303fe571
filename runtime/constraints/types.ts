import type { Constraint } from '../compare/constraint.js';
import type { Catalogue } from './catalogue/built-in.js';
import type { Definition } from './definition.js';

/**
 * The types of the constraints that `defineConstraints` adds. Each is a method whose first parameter is the value under
 * test, or `false` for one that is turned off.
 * @example
 * declare module 'unprivate' {
 *   interface CustomConstraints {
 *     lineCount(actual: string, lines: number): boolean;
 *   }
 * }
 */
export interface CustomConstraints {}

/** Every constraint by its plain name. */
export type Definitions = Omit<Catalogue, keyof CustomConstraints> & {
  [K in keyof CustomConstraints as CustomConstraints[K] extends false ? never : K]: CustomConstraints[K] extends (
    actual: infer Subject,
    ...args: infer Args
  ) => unknown
    ? Definition<Subject, Args>
    : never;
};

export type SubjectOf<D> = D extends Definition<infer Subject, any> ? Subject : never;

export type ArgumentsOf<D> = D extends Definition<unknown, infer Args> ? Args : never;

/** With `Any` or `All`, the first argument lists candidates. */
export type CandidatesOf<D, Args extends unknown[] = ArgumentsOf<D>> = Args extends [unknown?, ...infer Rest]
  ? [candidates: readonly Args[0][], ...rest: Rest]
  : never;

type Verb = 'Equals' | 'Exists' | 'Contains' | 'Has' | 'Matches' | 'StartsWith' | 'EndsWith';

type InnerNot<K, V extends string = Verb> = V extends unknown
  ? K extends `${infer Head}${V}${infer Tail}`
    ? `${Head}Not${V}${Tail}`
    : never
  : never;

/** A name as it is, and negated in the usual places. */
export type Signed<K> = K extends string
  ? | K
    | `not${Capitalize<K>}`
    | (K extends `is${infer Rest}`
        ? Rest extends Capitalize<Rest>
          ? `isNot${Rest}`
          : never
        : K extends `was${infer Rest}`
          ? `wasNot${Rest}`
          : K extends `${string}Is`
            ? `${K}Not`
            : InnerNot<K>)
  : never;

export type Quantified<K extends keyof Definitions> =
  ArgumentsOf<Definitions[K]> extends [] ? never : `${Signed<K>}${'Any' | 'All'}`;

export type Each<Name> = Name extends string ? `each${Capitalize<Name>}` : never;

/** The type of `constraints`. */
export type Constraints = {
  readonly [K in keyof Definitions as Signed<K> | Each<Signed<K>>]: (
    ...args: ArgumentsOf<Definitions[K]>
  ) => Constraint;
} & {
  readonly [K in keyof Definitions as Quantified<K> | Each<Quantified<K>>]: (
    ...args: CandidatesOf<Definitions[K]>
  ) => Constraint;
};

type Predicate = (actual: any, ...args: any[]) => boolean;

type Matcher<P> = P extends (actual: any, ...args: infer Args) => unknown
  ? { matches: P; describe?(...args: Args): string }
  : never;

type Alternative<P> = P | Matcher<P> | Constraint<any> | keyof Constraints;

type Entry<P> = P extends false ? false : Alternative<P> | readonly Alternative<P>[];

/** What `defineConstraints` takes. A name that `CustomConstraints` declares has to fit that declaration. */
export type ConstraintEntries = { readonly [K in keyof CustomConstraints]?: Entry<CustomConstraints[K]> } & {
  readonly [name: string]: Entry<Predicate | false>;
};
