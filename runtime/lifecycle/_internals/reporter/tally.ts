import type { Note } from '../../../scope/notes.js';
import type { Runnable } from '../mocha/types.js';

// Taken now, before a test can fake it.
const now = performance.now.bind(performance);

export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

export interface Failure {
  readonly title: string;
  readonly errors: Error[];
}

/** What has happened in a run so far. */
export class Tally {
  passed = 0;
  #failedTests = 0;
  readonly skipped: string[] = [];
  readonly failures = new Map<unknown, Failure>();
  readonly notes: Note[] = [];
  readonly #start = now();
  #beforeGroup = this.count();

  get milliseconds(): number {
    return now() - this.#start;
  }

  /** How many tests have an outcome. A failed hook counts as a failure, but is no test. */
  get done(): number {
    return this.passed + this.#failedTests + this.skipped.length;
  }

  /** Returns whether it is the first failure of that test or hook. */
  addFailure(runnable: Runnable, error: Error): boolean {
    const key = runnable.__mocha_id__ ?? runnable;
    const known = this.failures.get(key);
    if (known) known.errors.push(error);
    else this.failures.set(key, { title: runnable.fullTitle(), errors: [error] });
    if (!known && runnable.type === 'test') this.#failedTests++;
    return !known;
  }

  count(): Counts {
    return { passed: this.passed, failed: this.failures.size, skipped: this.skipped.length };
  }

  startGroup(): void {
    this.#beforeGroup = this.count();
  }

  countGroup(): Counts {
    const { passed, failed, skipped } = this.count();
    const before = this.#beforeGroup;
    return { passed: passed - before.passed, failed: failed - before.failed, skipped: skipped - before.skipped };
  }
}
