import { UnprivateError } from '../../errors.js';
import { Hasher, type Normalize } from './hasher.js';
import { Pair, type Comparer, type Progress } from './pair.js';
import { isSameData } from './same-data.js';

export interface Unordered {
  /** The actual side may have more than the expected side. */
  readonly isSubset?: boolean | undefined;
  readonly normalize?: Normalize | undefined;
}

/** The index of an expected value that has no match, and of an actual value that was left over. */
export interface Unmatched {
  readonly actual: number | undefined;
  readonly expected: number | undefined;
}

type Attempts<T> = Generator<Pair, T, boolean>;

/** Searching takes quadratic time, so it is refused beyond this many attempts in one comparison. */
const MOST_SEARCHES = 5_000_000;

/** With this few values, searching is quicker than hashing. */
const FEW = 8;

const HASH_DEPTHS = [2, 4, 16];

/** Pairs off two lists in any order, and tells what is left. It stops at the first expected value that has no match. */
export function findUnmatched(
  actuals: readonly unknown[],
  expecteds: readonly unknown[],
  compare: Comparer,
  progress: Progress,
  options: Unordered,
): Attempts<Unmatched> {
  return new Matching(actuals, expecteds, compare, progress).run(options);
}

/**
 * Most values find their partner by a guess: the first free value with the same hash. A guess is always
 * checked, so a poor hash costs only time. The rest are placed by a search.
 */
class Matching {
  /** For each actual value, the index of the expected value that has it, or -1. */
  readonly #owners: number[];
  #waiting: number[];

  constructor(
    readonly actuals: readonly unknown[],
    readonly expecteds: readonly unknown[],
    readonly compare: Comparer,
    readonly progress: Progress,
  ) {
    this.#owners = actuals.map(() => -1);
    this.#waiting = expecteds.map((_, index) => index);
    progress.work += expecteds.length;
  }

  *run(options: Unordered): Attempts<Unmatched> {
    if (this.#waiting.length > FEW) yield* this.#guess(options);
    // Numbers that match within a tolerance meet their partners early when both lists are sorted.
    const free = sortNumbers(this.#listFree(), this.actuals).reverse();
    for (const expected of sortNumbers(this.#waiting, this.expecteds)) {
      if (!(yield* this.#place(expected, free))) return { expected, actual: free.at(-1) };
    }
    return { expected: undefined, actual: free.at(-1) };
  }

  *#guess(options: Unordered): Attempts<void> {
    const hasher = new Hasher(options.normalize);
    for (const depth of HASH_DEPTHS) {
      const hashes = hasher.hashExpected(
        this.#waiting.map((index) => this.expecteds[index]),
        depth,
      );
      // Lists of the free actual values that share a hash: the first of each, and for each value the next.
      const firsts = new Map<number, number>();
      const nexts = new Int32Array(this.actuals.length);
      for (const index of this.#listFree().reverse()) {
        const hash = hasher.hashActual(this.actuals[index], depth);
        nexts[index] = firsts.get(hash) ?? -1;
        firsts.set(hash, index);
      }
      const waiting: number[] = [];
      for (const [position, expected] of this.#waiting.entries()) {
        const actual = firsts.get(hashes[position]!) ?? -1;
        if (actual >= 0 && (this.#isSame(actual, expected) || (yield this.#attempt(actual, expected)))) {
          this.#owners[actual] = expected;
          firsts.set(hashes[position]!, nexts[actual]!);
        } else waiting.push(expected);
      }
      this.#waiting = waiting;
      if (waiting.length <= FEW || !hasher.wasCutShort) return;
    }
  }

  /**
   * Finds an actual value for `expected`. A constraint may hold the only value that fits it, and then has to move on
   * to another, which may displace a third: this is the search for an augmenting path of a bipartite matching.
   */
  *#place(expected: number, free: number[]): Attempts<boolean> {
    const queue: Move[] = [{ expected, from: -1, previous: undefined }];
    const queued = new Set([this.expecteds[expected]]);
    let taken: Set<number> | undefined;
    for (const move of queue) {
      // `free` is in reverse order, since the usual case, a match with its first value, is then the cheapest to remove.
      for (let position = free.length - 1; position >= 0; position--) {
        const actual = free[position]!;
        if (!(yield this.#search(actual, move.expected))) continue;
        free.splice(position, 1);
        for (let step: Move | undefined = move, to = actual; step; to = step.from, step = step.previous) {
          this.#owners[to] = step.expected;
        }
        return true;
      }
      if (free.length === 0) return false;
      taken ??= new Set(this.#owners.flatMap((owner, index) => (owner < 0 ? [] : index)));
      for (const actual of taken) {
        const owner = this.#owners[actual]!;
        // An owner that expects the same as one in the queue can reach nothing new.
        if (queued.has(this.expecteds[owner]) || !(yield this.#search(actual, move.expected))) continue;
        if (this.progress.isExact) return false;
        taken.delete(actual);
        queued.add(this.expecteds[owner]);
        queue.push({ expected: owner, from: actual, previous: move });
      }
    }
    return false;
  }

  #listFree(): number[] {
    return [...this.#owners.keys()].filter((index) => this.#owners[index]! < 0);
  }

  #isSame(actual: number, expected: number): boolean {
    return isSameData(this.actuals[actual], this.expecteds[expected]);
  }

  #attempt(actual: number, expected: number): Pair {
    return new Pair(this.actuals[actual], this.expecteds[expected], this.compare);
  }

  #search(actual: number, expected: number): Pair {
    if (++this.progress.searches <= MOST_SEARCHES) return this.#attempt(actual, expected);
    throw new UnprivateError(
      `Matching ${this.expecteds.length} values in any order took more than 5,000,000 attempts, which is the limit.`,
      { hint: 'Sort both lists and compare them in order, or give each expected value a field that tells it apart.' },
    );
  }
}

/** An expected value that looks for a new partner, since `previous` wants the one it has at index `from`. */
interface Move {
  readonly expected: number;
  readonly from: number;
  readonly previous: Move | undefined;
}

function sortNumbers(indexes: number[], values: readonly unknown[]): number[] {
  if (indexes.length <= FEW || !indexes.every((index) => typeof values[index] === 'number')) return indexes;
  return indexes.sort((a, b) => (values[a] as number) - (values[b] as number));
}
