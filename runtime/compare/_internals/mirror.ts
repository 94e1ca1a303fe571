import { equals } from '../equals.js';
import { print } from '../print.js';
import { isConstraint } from './constraint-class.js';
import { outline, printContent, readField, readStandIn, type Field, type Outline } from './outline.js';
import type { Shape } from './shape.js';

/** Runners walk all of a value, recursively, so a mirror ends here. */
const MAX_DEPTH = 100;
const MAX_OBJECTS = 20_000;

/**
 * The two values as a runner's diff needs them. These are the very values, unless one of them holds what a diff cannot
 * see or must not touch: a `#field`, a mock or a constraint. Then both are copied, with all that as plain properties.
 */
export function prepareForDiff(actual: unknown, expected: unknown): { actual: unknown; expected: unknown } {
  const left = new Mirror();
  const right = new Mirror();
  const mirrors = { actual: left.copy(actual), expected: right.copy(expected, { value: actual }) };
  return left.isNeeded || right.isNeeded ? mirrors : { actual, expected };
}

class Mirror {
  isNeeded = false;
  readonly #copies = new Map<object, unknown>();
  #depth = 0;

  /** @param counterpart - What is in the same place of the actual value. A constraint that it meets is no difference. */
  copy(value: unknown, counterpart?: { value: unknown }): unknown {
    if (Object(value) !== value) return value;
    const object = value as object;
    if (this.#copies.has(object)) return this.#copies.get(object);
    this.#depth++;
    try {
      const standIn = readStandIn(object);
      this.isNeeded ||= standIn !== undefined;
      if (isConstraint(object) && counterpart && equals(counterpart.value, object)) return this.copy(counterpart.value);
      if (standIn !== undefined || typeof object === 'function') return standIn ?? object;
      if (this.#depth > MAX_DEPTH || this.#copies.size > MAX_OBJECTS) return print(object, { depth: 0 });
      return this.#copyObject(object, counterpart?.value);
    } catch {
      this.isNeeded = true;
      return print(object);
    } finally {
      this.#depth--;
    }
  }

  #copyObject(object: object, other: unknown): unknown {
    const { shape, content, fields } = outline(object);
    if (fields.length === 0 && ['value', 'numbers', 'unreadable'].includes(content.kind)) {
      return content.kind === 'value' ? printContent(object, shape, content.value) : object;
    }
    const copy = (Array.isArray(object) ? [] : Object.create(imitate(shape))) as object;
    this.#copies.set(object, copy);
    const others = Object(other) === other && !readStandIn(other as object) ? listParts(other as object) : undefined;
    const counterparts = new Map(others?.map((part) => [part.key, part]));
    for (const { key, value, hidden, accessor } of listParts(object, { shape, content, fields })) {
      this.isNeeded ||= hidden === true;
      const mirrored = accessor ?? this.copy(value, counterparts.get(key));
      Object.defineProperty(copy, key, { value: mirrored, enumerable: true, writable: true, configurable: true });
    }
    return copy;
  }
}

/** Mocha's diff shows nothing of a Map or a Set, so their content becomes a property too. */
function listParts(object: object, { shape, content, fields }: Outline = outline(object)): readonly Field[] {
  if (Array.isArray(object)) {
    return [
      ...Object.keys(object)
        .filter((key) => /^\d+$/.test(key))
        .map((key) => readField(object, key)),
      ...fields,
    ];
  }
  if ('collection' in content) return [{ key: '[[Entries]]', value: [...content.collection] }, ...fields];
  if (content.kind === 'numbers') return [{ key: '[[Entries]]', value: [...content.numbers] }, ...fields];
  if (content.kind === 'value')
    return [{ key: '[[Value]]', value: printContent(object, shape, content.value) }, ...fields];
  return fields;
}

const imitations = new WeakMap<Shape, object>();

/** A prototype with the name of the class, but with none of its code. */
function imitate(shape: Shape): object {
  if (shape.name === '') return Object.prototype;
  if (!imitations.has(shape)) imitations.set(shape, { [shape.name]: class {} }[shape.name]!.prototype);
  return imitations.get(shape)!;
}
