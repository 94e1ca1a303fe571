import type { Constraint } from '../../compare/constraint.js';
import type { CallCount } from '../call-count.js';
import { readExpected } from './read-expected.js';
import type { Answer, Recorder } from './recorder.js';

/** Where an expectation was written. */
export interface Origin {
  readonly stack?: string;
}

/** The arguments that a call must have. An argument that is left out is the same as `undefined`. */
export class ArgumentList {
  readonly #constraints: readonly Constraint[];

  constructor(
    readonly values: readonly unknown[],
    read: (expected: unknown) => Constraint,
  ) {
    this.#constraints = Array.from(values, read);
  }

  /** The position of the first argument that is not as expected, or -1. */
  findMismatch(args: readonly unknown[]): number {
    const length = Math.max(args.length, this.values.length);
    return Array.from({ length }).findIndex((_, index) => !this.at(index).matches(args[index]));
  }

  at(index: number): Constraint {
    return this.#constraints[index] ?? readExpected(undefined);
  }
}

/** One expectation, and the calls that it has taken. */
export class ExpectedCall {
  taken = 0;
  lists: readonly ArgumentList[] | undefined;
  isConsecutive = false;
  /** One answer for each call. The last one repeats. */
  answers: readonly Answer[] = [];

  /** @param start - How many calls the mock had received before. */
  constructor(
    readonly recorder: Recorder,
    readonly count: CallCount,
    readonly origin: Origin,
    readonly start: number,
  ) {}

  /** What the next call is compared with. Undefined if any arguments will do, or if the consecutive lists are used up. */
  get nextList(): ArgumentList | undefined {
    return this.lists?.[this.isConsecutive ? this.taken : 0];
  }

  get isMet(): boolean {
    return this.taken >= this.count.least;
  }

  get isNever(): boolean {
    return this.count.most === 0;
  }

  get isFull(): boolean {
    return this.taken >= this.count.most;
  }

  accepts(args: readonly unknown[]): boolean {
    return !this.lists || this.nextList?.findMismatch(args) === -1;
  }

  /** Counts a call, and returns its answer if this expectation has one. */
  take(): Answer | undefined {
    return this.answers[Math.min(this.taken++, this.answers.length - 1)];
  }
}
