import { readOpaqueLabel } from '../opaque.js';
import { isConstraint } from './constraint-class.js';
import { listErrorKeys, listKeys, readContent, type Content } from './content.js';
import { readHiddenState } from './hidden-state.js';
import { pairUp } from './pair-up.js';
import { shapeOf, type Shape } from './shape.js';

type Indexed = Record<string | symbol | number, unknown>;
type Collection = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** Small values are done before remembering their parts would pay. A cycle only goes round a few more times. */
const STEPS_BEFORE_REMEMBERING = 32;

/** One deep comparison. It keeps its own stack, so that a long linked list cannot overflow the engine's. */
export class Comparison {
  /** Pairs of objects still to compare, flattened. */
  readonly #pending: object[] = [];
  /** Pairs that count as equal when they are met again, and the order in which they were met. */
  #assumed: Map<object, Set<object>> | undefined;
  readonly #trail: [object, object][] = [];
  #steps = 0;

  /** Compares two values. If they differ, it forgets what it assumed on the way, so that another pair can be tried. */
  run(actual: unknown, expected: unknown): boolean {
    const pending = this.#pending;
    const floor = pending.length;
    const mark = this.#trail.length;
    let equal = this.#check(actual, expected);
    while (equal && pending.length > floor) equal = this.#compare(pending.pop()!, pending.pop()!);
    if (equal) return true;
    pending.length = floor;
    for (const [left, right] of this.#trail.splice(mark)) this.#assumed!.get(left)!.delete(right);
    return false;
  }

  /** Decides what can be decided at once, and puts off two objects. */
  #check(actual: unknown, expected: unknown): boolean {
    if (Object.is(actual, expected)) return true;
    if (typeof expected !== 'object' || expected === null) return false;
    if (isConstraint(expected)) return readOpaqueLabel(expected) === undefined && expected.matches(actual);
    if (typeof actual !== 'object' || actual === null) return false;
    this.#pending.push(expected, actual);
    return true;
  }

  #compare(actual: object, expected: object): boolean {
    if (readOpaqueLabel(actual) !== undefined || readOpaqueLabel(expected) !== undefined) return false;
    if (++this.#steps > STEPS_BEFORE_REMEMBERING && this.#isAssumed(actual, expected)) return true;
    const shape = shapeOf(actual);
    const other = shapeOf(expected);
    if (shape !== other && (!shape.intrinsic || shape.intrinsic !== other.intrinsic)) return false;
    const content = readContent(actual, shape);
    const wanted = readContent(expected, other);
    if (content.kind !== wanted.kind) return false;
    return (
      this.#compareProperties(actual, expected, listKeys(actual, shape, content), listKeys(expected, other, wanted)) &&
      this.#compareContent(actual, expected, content, wanted) &&
      this.#compareHidden(actual, expected, shape)
    );
  }

  #isAssumed(actual: object, expected: object): boolean {
    const partners = (this.#assumed ??= new Map()).get(actual) ?? new Set<object>();
    if (partners.has(expected)) return true;
    this.#assumed.set(actual, partners.add(expected));
    this.#trail.push([actual, expected]);
    return false;
  }

  #compareProperties(actual: object, expected: object, keys: PropertyKey[], wanted: PropertyKey[]): boolean {
    if (keys.length !== wanted.length || lengthOf(actual) !== lengthOf(expected)) return false;
    for (let index = 0; index < wanted.length; index++) {
      const key = wanted[index]!;
      if (key !== keys[index] && !Object.prototype.propertyIsEnumerable.call(actual, key)) return false;
      if (!this.#check((actual as Indexed)[key], (expected as Indexed)[key])) return false;
    }
    return true;
  }

  #compareContent(actual: object, expected: object, content: Content, wanted: Content): boolean {
    switch (content.kind) {
      case 'none':
      case 'unreadable':
        return content.kind === 'none';
      case 'value':
        return Object.is(content.value, (wanted as typeof content).value);
      case 'numbers':
        return haveSameNumbers(content.numbers, (wanted as typeof content).numbers);
      case 'error':
        return this.#compareProperties(actual, expected, listErrorKeys(actual), listErrorKeys(expected));
      default:
        return this.#compareCollections(content.collection, (wanted as typeof content).collection);
    }
  }

  #compareHidden(actual: object, expected: object, shape: Shape): boolean {
    const fields = readHiddenState(actual, shape);
    const wanted = readHiddenState(expected, shape);
    if (!fields || fields.length !== wanted?.length) return false;
    return wanted.every(
      ({ name, value }, index) => fields[index]!.name === name && this.#check(fields[index]!.value, value),
    );
  }

  #compareCollections(actual: Collection, expected: Collection): boolean {
    if (actual.size !== expected.size) return false;
    const read = (collection: Collection, key: unknown): unknown => ('get' in collection ? collection.get(key) : true);
    const paired = new Set<unknown>();
    const unpaired: unknown[] = [];
    for (const key of expected.keys()) {
      if (typeof key !== 'object' || key === null) {
        if (!actual.has(key) || !this.#check(read(actual, key), read(expected, key))) return false;
        paired.add(key);
      } else if (actual.has(key) && this.run(read(actual, key), read(expected, key))) paired.add(key);
      else unpaired.push(key);
    }
    if (unpaired.length === 0) return true;
    return pairUp(
      [...actual.keys()].filter((key) => !paired.has(key)),
      unpaired,
      (key, wanted) => this.run(key, wanted) && this.run(read(actual, key), read(expected, wanted)),
    );
  }
}

function lengthOf(object: object): number {
  return Array.isArray(object) ? object.length : -1;
}

function haveSameNumbers(actual: NodeJS.TypedArray, expected: NodeJS.TypedArray): boolean {
  if (actual.length !== expected.length) return false;
  for (let index = 0; index < actual.length; index++) if (!Object.is(actual[index], expected[index])) return false;
  return true;
}
