import { UnprivateError } from '../../errors.js';
import { isObject } from '../../reflect/member.js';
import { readOpaqueLabel } from '../opaque-objects.js';
import { isThenable } from '../value-kind.js';
import { FORGOTTEN_AWAIT } from '../verdict.js';
import { compareExactly } from './compare-exactly.js';
import { judgeConstraint } from './constraint-class.js';
import { findMatcher } from './matchers.js';
import { PairSet } from './pair-set.js';
import { ABSENT, type Difference, type Pair, type Problem, type Progress, type Result } from './pair.js';

/** Up to this depth, walking a pair's parents finds a cycle faster than a table does. */
const SHALLOW = 24;

/** The result of a pair that took more work than this is remembered, in case the values share that part. */
const COSTLY = 64;

/** Getters may make new objects without end, so a comparison follows them only to this depth. */
const DEEPEST_COMPUTED = 1000;

const MOCK: Problem = { reason: () => 'A mock is equal only to itself.' };
const UNEVEN_CYCLE: Problem = { reason: () => 'Only one of them refers back to an object that contains it.' };

/** Whether just one of the two is a promise. A constraint judges a promise for itself. */
function lacksAwait({ actual, expected }: Pair): boolean {
  if (actual === ABSENT || expected === ABSENT) return false;
  return isThenable(actual) !== isThenable(expected) && !findMatcher(expected);
}

/** The difference with its explanation, if it may vanish once a value is awaited or read. */
function findUndecided(difference: Difference): Difference | undefined {
  const { pair, problem } = difference;
  if (typeof problem.verdict === 'object') return problem.verdict.isUndecided ? difference : undefined;
  // A predicate, or the matcher of another library, gives no reason.
  const isUndecided = problem.verdict === false ? isThenable(pair.actual) : lacksAwait(pair);
  return isUndecided ? { pair, problem: { reason: () => FORGOTTEN_AWAIT.reason! } } : undefined;
}

/** One deep comparison. It drives the comparers, and deals with what they all need: constraints, mocks and cycles. */
export class Comparison implements Progress {
  work = 0;
  isExact = true;
  searches = 0;
  /** The first pair that differs only for a reason such as a forgotten `await`. */
  undecided: Difference | undefined;
  /** The innermost pair whose parts are being compared. */
  #current: Pair | undefined;
  /** Pairs that count as equal when they are met again, also listed in order so that they can be taken back. */
  #assumed: PairSet | undefined;
  readonly #assumptions: Pair[] = [];
  #failedAttempts: PairSet | undefined;
  /** For each object deeper than `SHALLOW`, the latest pair that it was part of. One table for each side. */
  #deepPairs: [Map<unknown, Pair>, Map<unknown, Pair>] | undefined;
  /** These two count only if no other difference is found. */
  #uncertainty: Difference | undefined;
  #unevenCycle: Difference | undefined;

  /** @param skipsUndecided - Lets such pairs match, to find out whether the values differ anywhere else. */
  constructor(readonly skipsUndecided = false) {
    this.isExact = !skipsUndecided;
  }

  /** The first difference. If there is none, the first place that could not be decided. */
  run(root: Pair): Difference | undefined {
    let pair = root;
    let result = this.#enter(root);
    for (;;) {
      let isMatch = true;
      if (result !== true) {
        const difference = { pair, problem: result || {} };
        // The parts of a promise differ from those of the object that it was to give.
        this.undecided ??=
          findUndecided(difference) ?? (pair.parent && findUndecided({ pair: pair.parent, problem: {} }));
        if (difference.problem.isUncertain) this.#uncertainty ??= difference;
        else if (this.#abandonAttempt(pair)) isMatch = false;
        else return difference;
      }
      // An expected value that ends in a constraint may spell out part of a cycle.
      if (!this.#current) return (this.isExact && this.#unevenCycle) || this.#uncertainty;
      const next = this.#current.parts!.next(isMatch);
      pair = next.done ? this.#current : next.value;
      result = next.done ? this.#leave(pair, next.value) : this.#enter(pair);
    }
  }

  /** Decides a pair at once, or makes it the current pair and returns true. */
  #enter(pair: Pair): Result {
    const { actual, expected } = pair;
    pair.parent = this.#current;
    pair.depth = (this.#current?.depth ?? 0) + 1;
    pair.start = ++this.work;
    if (Object.is(actual, expected)) return true;
    if (pair.isComputed && pair.depth > DEEPEST_COMPUTED) {
      throw new UnprivateError(
        'The getters of these values still make new objects 1,000 levels down, which is the limit.',
        {
          hint: 'Compare the parts that matter, or use isSame() for identity.',
        },
      );
    }
    if (actual === ABSENT || expected === ABSENT) return false;
    if (this.skipsUndecided && lacksAwait(pair)) return true;
    if (isObject(expected)) {
      if (readOpaqueLabel(expected) !== undefined) return MOCK;
      const constraint = findMatcher(expected);
      if (constraint) {
        this.isExact = false;
        const verdict = judgeConstraint(constraint, actual);
        if (verdict === true) return true;
        return (this.skipsUndecided && findUndecided({ pair, problem: { verdict } }) !== undefined) || { verdict };
      }
      if (readOpaqueLabel(actual as object) !== undefined) return MOCK;
      if (this.#assumed?.has(pair) || this.#closesCycle(pair)) return true;
      if (pair.step === undefined && this.#failedAttempts?.has(pair)) return false;
    }
    const outcome = pair.compare(actual, expected, this);
    if (typeof outcome === 'boolean' || !('next' in outcome)) return outcome;
    pair.parts = outcome;
    this.#current = pair;
    if (pair.depth <= SHALLOW) return true;
    this.#assume(pair);
    this.#deepPairs ??= [new Map(), new Map()];
    this.#deepPairs[0].set(actual, pair);
    this.#deepPairs[1].set(expected, pair);
    return true;
  }

  #leave(pair: Pair, result: Result): Result {
    this.#current = pair.parent;
    pair.parts = undefined;
    if (result === true && pair.depth <= SHALLOW && this.work - pair.start > COSTLY) this.#assume(pair);
    return result;
  }

  /** Whether this very pair is already being compared further up. Notes a cycle that only one side has. */
  #closesCycle(pair: Pair): boolean {
    const { actual, expected, compare, depth } = pair;
    let actualLoops = depth > SHALLOW && this.#deepPairs?.[0].get(actual)?.parts !== undefined;
    let expectedLoops = depth > SHALLOW && this.#deepPairs?.[1].get(expected)?.parts !== undefined;
    for (let outer = depth > SHALLOW ? undefined : pair.parent; outer; outer = outer.parent) {
      if (outer.actual === actual && outer.expected === expected && outer.compare === compare) return true;
      actualLoops ||= outer.actual === actual;
      expectedLoops ||= outer.expected === expected;
    }
    if (actualLoops !== expectedLoops && compare === compareExactly)
      this.#unevenCycle ??= { pair, problem: UNEVEN_CYCLE };
    return false;
  }

  #assume(pair: Pair): void {
    (this.#assumed ??= new PairSet()).add(pair);
    this.#assumptions.push(pair);
  }

  /** Goes back to the attempt that a failed pair is part of, and forgets what was assumed since. False if there is none. */
  #abandonAttempt(failed: Pair): boolean {
    let attempt = failed;
    while (attempt.step !== undefined) (attempt = attempt.parent!).parts = undefined;
    if (!attempt.parent) return false;
    while ((this.#assumptions.at(-1)?.start ?? 0) >= attempt.start) this.#assumed!.delete(this.#assumptions.pop()!);
    if (this.#uncertainty && this.#uncertainty.pair.start >= attempt.start) this.#uncertainty = undefined;
    if (this.#unevenCycle && this.#unevenCycle.pair.start >= attempt.start) this.#unevenCycle = undefined;
    if (this.work - attempt.start > COSTLY) (this.#failedAttempts ??= new PairSet()).add(attempt);
    this.#current = attempt.parent;
    return true;
  }
}
