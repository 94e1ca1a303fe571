import { readOpaqueLabel } from '../opaque-objects.js';
import { listErrorKeys, readContent } from './built-in-content.js';
import { getClassInfo } from './class-info.js';
import { readHashPrivateFields } from './hash-private-fields.js';
import { findMatcher } from './matchers.js';

/** Gives one form to the primitives that are to match each other, such as `'A'` and `'a'`. */
export type Normalize = (primitive: unknown) => unknown;

/** Each hash looks at no more values than this, however large the object. */
const MOST_VALUES = 200;

/** Hashes values so that those which match each other nearly always get the same number. The order of parts is ignored. */
export class Hasher {
  /** Whether a value was deeper than its hash looked, so that a greater depth could tell more. */
  wasCutShort = false;
  /** A number for each primitive, function and mock that has been seen. */
  readonly #ids = new Map<unknown, number>();
  /** The keys under which an expected value has a constraint. They say nothing about the partner. */
  readonly #ignoredKeys = new Set<string>();
  /** Only the keys that some expected value has count, so that a subset gets the hash of the whole. */
  readonly #expectedKeys = new Set<string>();
  #isExpected = false;
  #budget = 0;

  constructor(readonly normalize: Normalize = (primitive) => primitive) {}

  /** Call this first: it finds out which keys count. */
  hashExpected(values: readonly unknown[], depth: number): number[] {
    this.wasCutShort = false;
    const known = this.#ignoredKeys.size;
    const hashes = values.map((value) => this.#start(value, depth, true));
    return this.#ignoredKeys.size === known ? hashes : values.map((value) => this.#start(value, depth, true));
  }

  hashActual(value: unknown, depth: number): number {
    return this.#start(value, depth, false);
  }

  #start(value: unknown, depth: number, isExpected: boolean): number {
    this.#isExpected = isExpected;
    this.#budget = MOST_VALUES;
    return this.#hash(value, depth);
  }

  #hash(value: unknown, depth: number): number {
    this.#budget--;
    if (typeof value !== 'object' || value === null || readOpaqueLabel(value) !== undefined) {
      return this.#identify(this.normalize(value));
    }
    if (depth === 0) {
      this.wasCutShort = true;
      return 0;
    }
    const info = getClassInfo(value);
    const content = readContent(value, info);
    if (content.kind === 'unreadable') return this.#identify(value);
    let hash = content.kind === 'value' ? this.#identify(content.value) : 0;
    const items = Array.isArray(value) ? value : content.kind === 'numbers' ? content.numbers : undefined;
    for (const item of items ?? ('collection' in content ? content.collection : [])) {
      if (this.#budget <= 0) break;
      hash += mix(this.#hash(item, depth - 1));
    }
    if (items) return hash | 0;
    for (const key of content.kind === 'error' ? listErrorKeys(value) : Object.keys(value)) {
      hash += this.#hashField(key, Reflect.get(value, key), depth);
    }
    for (const field of readHashPrivateFields(value, info) ?? [])
      hash += this.#hashField(field.name, field.value, depth);
    return hash | 0;
  }

  #hashField(name: string, value: unknown, depth: number): number {
    // In a subset, `price` may name `#price`.
    const key = name.startsWith('#') ? name.slice(1) : name;
    if (this.#isExpected) {
      this.#expectedKeys.add(key);
      if (findMatcher(value)) this.#ignoredKeys.add(key);
    }
    if (this.#budget <= 0 || this.#ignoredKeys.has(key) || !this.#expectedKeys.has(key)) return 0;
    return mix(this.#identify(key) + mix(this.#hash(value, depth - 1)));
  }

  #identify(value: unknown): number {
    if (typeof value === 'number' && (value | 0) === value) return value;
    if (!this.#ids.has(value)) this.#ids.set(value, mix(~this.#ids.size));
    return this.#ids.get(value)!;
  }
}

/** Spreads the bits of a number, so that sums of different parts rarely agree. */
function mix(number: number): number {
  const product = Math.imul(number ^ (number >>> 16), 0x45d9f3b) + 1;
  return Math.imul(product ^ (product >>> 15), 0x2c1b3c6d);
}
