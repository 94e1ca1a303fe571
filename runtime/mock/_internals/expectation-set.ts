import { extendBunMatchers } from '../../reflect/calls/bun-matchers.js';
import type { Answer, CallLog } from '../../reflect/calls/call-log.js';
import { appliesToCall } from '../../reflect/calls/ownership.js';
import { currentScope } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { atTestEnd } from '../../scope/test-end.js';
import { failArguments, failExcess, failUndecided, failUnmet } from '../failures.js';
import type { ExpectedCall } from './expected-call.js';

/** A call that broke an expectation. The error is kept, because the code under test may have swallowed it. */
interface BrokenCall {
  readonly error: unknown;
  readonly log: CallLog;
  readonly scope: Scope;
}

/** The expectations of one mock and of the mocks nested in it. Each ends with the test or suite that set it. */
export class ExpectationSet {
  /** The test or suite that made the mock. */
  readonly creator = currentScope();
  readonly #logs: CallLog[] = [];
  readonly #expectations = new Set<ExpectedCall>();
  readonly #broken = new Set<BrokenCall>();
  /** What has already failed the test, so that the end of the test does not report it again. */
  readonly #reported = new WeakSet<ExpectedCall | BrokenCall>();

  constructor() {
    extendBunMatchers();
  }

  /** Adds a method's log to those that failures list. */
  addLog(log: CallLog): CallLog {
    this.#logs.push(log);
    return log;
  }

  add(expected: ExpectedCall): void {
    this.#expectations.add(expected);
    atTestEnd(() => {
      const isUnmet = this.#expectations.delete(expected) && !expected.isMet;
      if (isUnmet && !this.#reported.has(expected)) failUnmet([expected], this.#logs);
    });
  }

  remove(expected: ExpectedCall): void {
    this.#expectations.delete(expected);
  }

  /**
   * Returns the answer of the expectation that takes a call, and throws if the call breaks one.
   * @param stub - The function that was called. The stack of a failure starts at its caller.
   */
  receive(log: CallLog, args: unknown[], stub: Function): Answer | undefined {
    if (this.#expectations.size === 0) return undefined;
    const applicable = [...this.#expectations].filter((expected) => expected.log === log && this.#applies(expected));
    try {
      return this.#choose(applicable, args, stub)?.take();
    } catch (error) {
      for (const expected of applicable) this.#reported.add(expected);
      const [caller, owner] = [currentScope(), applicable.at(-1)!.scope];
      this.#keep({ error, log, scope: owner.encloses(caller) ? caller : owner });
      throw error;
    }
  }

  /** Checks what the current test, and the suites around it, expect of the methods with these logs. */
  verify(logs: readonly CallLog[] = this.#logs): void {
    const current = currentScope();
    const isIncluded = ({ log, scope }: ExpectedCall | BrokenCall): boolean =>
      logs.includes(log) && (scope.encloses(current) || current.encloses(scope));
    const broken = [...this.#broken].filter(isIncluded);
    const unmet = [...this.#expectations].filter((expected) => isIncluded(expected) && !expected.isMet);
    for (const failure of [...broken, ...unmet]) this.#reported.add(failure);
    if (broken[0]) throw broken[0].error;
    if (unmet.length > 0) failUnmet(unmet, this.#logs);
  }

  /** All calls count on a mock that the test made itself, even those from a server or a queue that tests share. */
  #applies({ scope, log }: ExpectedCall): boolean {
    return scope === this.creator || appliesToCall(scope, log.label);
  }

  #keep(broken: BrokenCall): void {
    // Code that retries would repeat the same failure many times.
    if ([...this.#broken].some((other) => other.scope === broken.scope && !this.#reported.has(other))) return;
    this.#broken.add(broken);
    atTestEnd(() => {
      if (this.#broken.delete(broken) && !this.#reported.has(broken)) throw broken.error;
    }, broken.scope);
  }

  /** Of the expectations that accept a call: a `never()`, else the first that still lacks calls, else the latest. */
  #choose(applicable: readonly ExpectedCall[], args: unknown[], stub: Function): ExpectedCall | undefined {
    const accepting = applicable.filter((expected) => {
      try {
        return expected.accepts(args);
      } catch (error) {
        if (expected.isNever) failUndecided(expected, args, error);
        throw error;
      }
    });
    const chosen =
      accepting.find((expected) => expected.isNever) ??
      accepting.find((expected) => !expected.isMet) ??
      accepting.at(-1);
    if (chosen) return chosen.isFull ? failExcess(chosen, stub) : chosen;
    const allowing = applicable.filter((expected) => !expected.isNever);
    return allowing.length > 0 ? failArguments(allowing, args, stub) : undefined;
  }
}
