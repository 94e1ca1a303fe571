declare const subject: unique symbol;

/** A chain, where it is passed as an argument in place of its value. */
export interface Wrapped<T> {
  readonly [subject]: T;
}

export type Unwrapped<T> = 0 extends 1 & T ? any : T extends Wrapped<infer Inner> ? Inner : T;

/** Arguments, any of which may be a chain. */
export type Passable<Args> = { [K in keyof Args]: Args[K] | Wrapped<Args[K]> };
