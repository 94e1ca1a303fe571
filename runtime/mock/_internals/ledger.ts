import { atTestEnd } from '../../lifecycle/test-end.js';
import type { CallCount } from '../call-count.js';
import { ExpectedCall, type Origin } from './expected-call.js';
import type { Answer, Recorder } from './recorder.js';
import { failArguments, failExcess, failUnmet, failUnnamed, type Call } from './report.js';

/** A mistake that is known before the test ends. The code under test may have swallowed its error. */
interface Fault {
  readonly raise: () => never;
  readonly isCall?: boolean;
}

/** The calls that one mock has received, and those that it expects. Each expectation ends with the test that set it. */
export class Ledger {
  readonly calls: Call[] = [];
  readonly #expectations = new Set<ExpectedCall>();
  readonly #faults = new Set<Fault>();
  /** What a failure has already covered, so that the end of the test has nothing to add. */
  readonly #reported = new WeakSet<ExpectedCall | Fault>();

  /** Notes an `expects()`, which is a fault until the result is called to say that it has named its method. */
  begin(origin: Origin): () => void {
    const fault = { raise: () => failUnnamed(origin) };
    this.#addFault(fault);
    return () => this.#faults.delete(fault);
  }

  add(recorder: Recorder, count: CallCount, origin: Origin): ExpectedCall {
    const expected = new ExpectedCall(recorder, count, origin, this.calls.length);
    this.#expectations.add(expected);
    atTestEnd(() => {
      this.#expectations.delete(expected);
      if (!expected.isMet && !this.#reported.has(expected)) failUnmet([expected], this.calls);
    });
    return expected;
  }

  /** Records a call. Returns the answer of the expectation that takes it, and throws if it breaks one. */
  receive(recorder: Recorder, args: unknown[]): Answer | undefined {
    this.calls.push({ recorder, args });
    if (this.#expectations.size === 0) return undefined;
    const own = [...this.#expectations].filter((expected) => expected.recorder === recorder);
    try {
      return this.#choose(own, args)?.take();
    } catch (error) {
      for (const expected of own) this.#reported.add(expected);
      const raise = (): never => {
        throw error;
      };
      // Code that retries would repeat the fault many times.
      const isRepeat = [...this.#faults].some((fault) => fault.isCall && !this.#reported.has(fault));
      if (!isRepeat) this.#addFault({ raise, isCall: true });
      throw error;
    }
  }

  verify(): void {
    const unmet = [...this.#expectations].filter((expected) => !expected.isMet);
    for (const failure of [...this.#faults, ...unmet]) this.#reported.add(failure);
    for (const fault of this.#faults) fault.raise();
    if (unmet.length > 0) failUnmet(unmet, this.calls);
  }

  #addFault(fault: Fault): void {
    this.#faults.add(fault);
    atTestEnd(() => {
      if (this.#faults.delete(fault) && !this.#reported.has(fault)) fault.raise();
    });
  }

  /** Of the expectations that accept a call: a `never()`, else the first that still lacks calls, else the latest. */
  #choose(own: readonly ExpectedCall[], args: unknown[]): ExpectedCall | undefined {
    const accepting = own.filter((expected) => expected.accepts(args));
    const chosen =
      accepting.find((expected) => expected.isNever) ??
      accepting.find((expected) => !expected.isMet) ??
      accepting.at(-1);
    if (chosen) return chosen.isFull ? failExcess(chosen, this.calls) : chosen;
    const allowing = own.filter((expected) => !expected.isNever);
    return allowing.length > 0 ? failArguments(allowing, this.calls) : undefined;
  }
}
