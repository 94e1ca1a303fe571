import { equalTo, type Constraint } from '../../compare/constraint.js';
import { findCallLog, takeSetUpOrder, type CallLog, type Implementation } from '../../reflect/calls/call-log.js';
import { readForeignCalls } from '../../reflect/calls/mock-function-api.js';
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

/** What an expectation needs to know of its method. */
export interface ExpectedMethod {
  readonly log: CallLog;
  /** The logs of all methods of the mock. */
  readonly relatedLogs: readonly CallLog[];
  /** Whether any other function is in the method's place now, even a stub of ours. */
  readonly isCovered: boolean;
  /** A function of someone else's that is in the method's place now. */
  findReplacement(): Function | undefined;
}

/** One expectation, and the calls that it has taken. */
export class ExpectedCall {
  taken = 0;
  lists: readonly ArgumentList[] | undefined;
  isConsecutive = false;
  /** One answer for each call. The last one repeats. */
  answers: readonly Function[] = [];

  /** An `expects()` with nothing after it. It is a mistake, unless the mock is a function and gets called. */
  namesNoMethod = false;
  /** Whether `method()` has exchanged it for another. */
  isWithdrawn = false;
  /** Whether it has failed the test already, so that the end of the test does not report it again. */
  isReported = false;
  /** Whether a stub on top of the method has answered a call. */
  isBypassed = false;
  /** A function that was in the method's place for some time. */
  replacement: Function | undefined;

  readonly log: CallLog;
  /** The test or suite that set it. */
  readonly scope = currentScope();
  readonly order = takeSetUpOrder();
  /** The `order` of the last call that came before it. */
  readonly lastEarlierCall: number;
  /** The answer of a hook is a default, which a test may replace. */
  readonly #isFromHook = this.scope.isInBody === false;
  readonly #wasCoveredAtStart: boolean;
  #hasAnswered = false;
  #hasLostAnswer = false;

  constructor(
    readonly method: ExpectedMethod,
    readonly count: CallCount,
    readonly origin: Origin,
  ) {
    this.log = method.log;
    this.#wasCoveredAtStart = method.isCovered;
    this.lastEarlierCall = this.log.allCalls.at(-1)?.order ?? -Infinity;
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

  get fails(): boolean {
    return !this.isMet || this.shadow !== undefined;
  }

  /** What has kept the expectation from checking or answering calls, if anything has. */
  get shadow(): 'answer' | 'stub' | 'replacement' | undefined {
    if (this.#hasLostAnswer && !this.#hasAnswered && this.count.least > 0) return 'answer';
    const canFail = !this.isMet || this.count.most < Infinity;
    // An answer is only a default if no call can break the expectation, and then something later may replace it.
    if (!canFail && !(this.#wasCoveredAtStart && this.answers.length > 0)) return undefined;
    if (this.isBypassed) return 'stub';
    const replacement = this.method.findReplacement() ?? this.replacement;
    return replacement && !this.#getsCallsThrough(replacement) ? 'replacement' : undefined;
  }

  accepts(args: readonly unknown[]): boolean {
    return !this.isWithdrawn && (!this.lists || this.nextList?.findMismatch(args) === -1);
  }

  /**
   * Counts a call, and returns its answer. Between this one's and that of `mockReturnValue()` or a relative, the later
   * wins. One for a single call always does.
   */
  take(rival: Implementation | undefined): Function | undefined {
    const answer = this.answers[Math.min(this.taken++, this.answers.length - 1)];
    if (!answer) return rival?.run;
    if (!rival || (!rival.isOnce && rival.order < this.order)) {
      this.#hasAnswered = true;
      return answer;
    }
    this.#hasLostAnswer ||= !this.#isFromHook && rival.scope === this.scope;
    return rival.run;
  }

  /** Whether the function in the method's place has shown that it passes its calls on, as a spy does. */
  #getsCallsThrough(replacement: Function): boolean {
    const received = this.log.allCalls.filter(({ order }) => order > this.lastEarlierCall).length;
    const made = (findCallLog(replacement)?.calls ?? readForeignCalls(replacement) ?? []).length;
    return Math.max(received, this.taken) >= Math.max(made, 1);
  }
}
