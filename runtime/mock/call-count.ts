import { inspect } from 'node:util';
import { UnprivateError } from '../errors.js';

/** How often a method may be called. Made by `once()`, `never()`, `exactly()`, `atLeast()`, `atMost()` and `any()`. */
export class CallCount {
  constructor(
    readonly least: number,
    readonly most: number,
  ) {}

  toString(): string {
    if (this.least === this.most) return sayTimes(this.least);
    if (this.most < Infinity) return `at most ${sayTimes(this.most)}`;
    return this.least > 0 ? `at least ${sayTimes(this.least)}` : 'any number of times';
  }
}

/** Exactly one call. */
export function once(): CallCount {
  return exactly(1);
}

/** No call. */
export function never(): CallCount {
  return exactly(0);
}

/** Exactly this many calls. */
export function exactly(calls: number): CallCount {
  return new CallCount(check('exactly', calls), calls);
}

/** This many calls, or more. */
export function atLeast(calls: number): CallCount {
  return new CallCount(check('atLeast', calls), Infinity);
}

/** This many calls, or fewer. */
export function atMost(calls: number): CallCount {
  return new CallCount(0, check('atMost', calls));
}

/** Any number of calls, or none. */
export function any(): CallCount {
  return atLeast(0);
}

export function sayTimes(calls: number): string {
  return calls === 1 ? 'once' : `${calls} times`;
}

function check(name: string, calls: number): number {
  if (Number.isInteger(calls) && calls >= 0) return calls;
  throw new UnprivateError(`${name}() takes a number of calls, but got ${inspect(calls)}.`, {
    hint: `Pass a whole number from 0 up, such as ${name}(2).`,
  });
}
