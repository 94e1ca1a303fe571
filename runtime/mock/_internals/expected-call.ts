import { equalTo, type Constraint } from '../../compare/constraint.js';
import type { Answer, CallLog } from '../../reflect/calls/call-log.js';
import { currentScope } from '../../scope/current-scope.js';
import type { CallCount } from '../call-count.js';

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

  /**
   * The position of the first argument that is not as expected, or -1. If checking an argument throws, and no other
   * argument rules the call out, the error is thrown on.
   */
  findMismatch(args: readonly unknown[]): number {
    const errors: unknown[] = [];
    for (let index = 0; index < Math.max(args.length, this.values.length); index++) {
      try {
        if (!this.at(index).matches(args[index])) return index;
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
    return -1;
  }

  at(index: number): Constraint {
    return this.#constraints[index] ?? equalTo(undefined);
  }
}

/** One expectation, and the calls that it has taken. */
export class ExpectedCall {
  taken = 0;
  lists: readonly ArgumentList[] | undefined;
  isConsecutive = false;
  /** One answer for each call. The last one repeats. */
  answers: readonly Answer[] = [];

  /** An `expects()` with nothing after it. It is a mistake, unless the mock is a function and gets called. */
  namesNoMethod = false;
  /** The test or suite that set it. */
  readonly scope = currentScope();
  /** The `order` of the last call that came before it. */
  readonly lastEarlierCall: number;

  /** @param log - That of the expected method. */
  constructor(
    readonly log: CallLog,
    readonly count: CallCount,
    readonly origin: Origin,
  ) {
    this.lastEarlierCall = log.allCalls.at(-1)?.order ?? 0;
  }

  /** What the next call is compared with. Undefined if any arguments will do, or if the consecutive lists are used up. */
  get nextList(): ArgumentList | undefined {
    return this.lists?.[this.isConsecutive ? this.taken : 0];
  }

  get isMet(): boolean {
    return this.taken >= Math.max(this.count.least, this.namesNoMethod ? 1 : 0);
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
