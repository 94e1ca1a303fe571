import { ArgumentIndex } from './argument-index.js';
import type { ExpectedCall } from './expected-call.js';

/** So few expectations are tried one by one. An index would not see later changes to their expected objects. */
const MOST_UNINDEXED = 32;

type Accepts = (expected: ExpectedCall) => boolean;

/** Expectations that one call may match, oldest first. */
export class Candidates {
  readonly #forbidding: ExpectedCall[] = [];
  readonly #allowing: ExpectedCall[] = [];
  /** All that come before this position are met. */
  #firstUnmet = 0;

  add(expected: ExpectedCall): void {
    (expected.isNever ? this.#forbidding : this.#allowing).push(expected);
  }

  findForbidding(accepts: Accepts): ExpectedCall | undefined {
    return this.#forbidding.find(accepts);
  }

  findFirstUnmet(accepts: Accepts): ExpectedCall | undefined {
    const allowing = this.#allowing;
    while (allowing[this.#firstUnmet]?.isMet) this.#firstUnmet++;
    for (let index = this.#firstUnmet; index < allowing.length; index++) {
      const expected = allowing[index]!;
      if (!expected.isMet && accepts(expected)) return expected;
    }
    return undefined;
  }

  findLatestMet(accepts: Accepts): ExpectedCall | undefined {
    return this.#allowing.findLast((expected) => expected.isMet && accepts(expected));
  }
}

/** What one test or suite expects of one method. */
export class MethodExpectations {
  /** Oldest first. */
  readonly all = new Set<ExpectedCall>();
  readonly #index = new ArgumentIndex<Candidates>();
  /** An expectation gets its arguments after it is added, so it is filed at the next call. */
  #unfiled: ExpectedCall[] = [];
  #filedCount = 0;
  /** Whether some expectation is no `never()`, so that a call must match one. */
  allowsCalls = false;

  add(expected: ExpectedCall): void {
    this.all.add(expected);
    this.#unfiled.push(expected);
  }

  findCandidates(args: readonly unknown[]): Candidates[] {
    for (const expected of this.#unfiled.splice(0)) if (this.all.has(expected)) this.#file(expected);
    return this.#index.find(args);
  }

  #file(expected: ExpectedCall): void {
    const isIndexed = ++this.#filedCount > MOST_UNINDEXED && !expected.isConsecutive;
    const args = (isIndexed && expected.nextList?.values) || [];
    this.#index.require(args, () => new Candidates()).add(expected);
    this.allowsCalls ||= !expected.isNever;
  }
}
