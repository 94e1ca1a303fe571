import type { Comparer, Pair } from './pair.js';

/** A set of pairs, told apart by their two values and their comparer. */
export class PairSet {
  /** Nearly every expected object meets one actual value, so only further ones get a table of their own. */
  readonly #first = new Map<unknown, Pair>();
  readonly #others = new Map<unknown, Map<unknown, Set<Comparer>>>();

  has(pair: Pair): boolean {
    const first = this.#first.get(pair.expected);
    if (first && first.actual === pair.actual && first.compare === pair.compare) return true;
    return this.#others.get(pair.expected)?.get(pair.actual)?.has(pair.compare) ?? false;
  }

  add(pair: Pair): void {
    if (!this.#first.has(pair.expected)) return void this.#first.set(pair.expected, pair);
    const partners = this.#others.get(pair.expected) ?? new Map<unknown, Set<Comparer>>();
    partners.set(pair.actual, (partners.get(pair.actual) ?? new Set<Comparer>()).add(pair.compare));
    this.#others.set(pair.expected, partners);
  }

  delete(pair: Pair): void {
    if (this.#first.get(pair.expected) === pair) this.#first.delete(pair.expected);
    else this.#others.get(pair.expected)?.get(pair.actual)?.delete(pair.compare);
  }
}
