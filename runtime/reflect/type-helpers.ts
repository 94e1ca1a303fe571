/** Small type functions that the types of classes and of modules share. */

/** Whether two types have exactly the same structure. */
export type Same<A, B> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false;

/**
 * `K extends Names`, for a condition whose true branch uses `K`. Written out, it would make the checker intersect `K`
 * with each name, and copy the members of `String` into each intersection.
 */
export type IsAmong<K, Names> = K extends Names ? true : false;

/** The property `K` of each member of a union that has it. */
export type PropertyOf<Union, K> = Union extends unknown
  ? K extends unknown
    ? true extends IsAmong<K, keyof Union>
      ? Index<Union, K>
      : never
    : never
  : never;

/** The keys that any member of a union has. */
export type KeysOf<Union> = Union extends unknown ? keyof Union : never;

export type Intersect<Union> = (Union extends unknown ? (part: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** `T[K]` gives the type of a `private` or `protected` member too. The checker only objects that `K` is not a `keyof T`. */
/** @ts-ignore */
export type Index<T, K> = T[K];

/**
 * Drops a type that no longer resolves, as after its file has been moved. Such a type turns each union and each
 * conditional type that it enters into `any`, unless it is inside an object.
 */
export type IfResolved<T, Then = T> = Box<unknown> extends Box<T> ? never : Then;

/** Cheaper than a tuple, for which the checker copies all the members of `Array`. */
interface Box<T> {
  value: T;
}

/** Shows in the compiler's errors, as the type argument of an alias. */
export type StaleHint = 'if the source has changed, run: npx unprivate types';

/** Puts the hint into the error for a value of a wrong type. No value has this type. */
export interface Hint<Text> {
  readonly 'unprivate hint': Text & never;
}
