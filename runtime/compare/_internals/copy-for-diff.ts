import { types } from 'node:util';
import { equals } from '../equals.js';
import { print } from '../print.js';
import type { ClassInfo } from './class-info.js';
import {
  readDisplayParts,
  printContent,
  readField,
  readLabel,
  type Field,
  type DisplayParts,
} from './display-parts.js';
import { printMarkup } from './dom-nodes.js';
import { findMatcher } from './matchers.js';

/** Runners walk all of a value, recursively, so a copy ends at these limits. */
const MAX_DEPTH = 100;
const MAX_PARTS = 20_000;

export interface DiffValues {
  readonly actual: unknown;
  readonly expected: unknown;
  /** Whether a value went beyond the limits, so that its copy lacks some of it. */
  readonly isTruncated: boolean;
}

/**
 * The two values as a runner's diff needs them. These are the very values, unless one of them is huge or holds what a
 * diff cannot see or must not touch: a `#field`, a mock or a constraint. Then both are copied into plain properties.
 */
export function copyForDiff(actual: unknown, expected: unknown): DiffValues {
  const left = new Copier();
  const right = new Copier();
  const copies = { actual: left.copy(actual), expected: right.copy(expected, { value: actual }) };
  const isTruncated = left.isTruncated || right.isTruncated;
  return { ...(left.isNeeded || right.isNeeded || isTruncated ? copies : { actual, expected }), isTruncated };
}

class Copier {
  isNeeded = false;
  isTruncated = false;
  #parts = 0;
  readonly #copies = new Map<object, unknown>();
  #depth = 0;

  /** @param counterpart - What is in the same place of the actual value. A constraint that it meets is no difference. */
  copy(value: unknown, counterpart?: { value: unknown }): unknown {
    if (Object(value) !== value) return value;
    const object = value as object;
    if (this.#copies.has(object)) return this.#copies.get(object);
    this.#depth++;
    try {
      const label = readLabel(object);
      this.isNeeded ||= label !== undefined;
      if (findMatcher(object) && counterpart && equals(counterpart.value, object)) return this.copy(counterpart.value);
      if (label !== undefined || typeof object === 'function') return label ?? object;
      this.#parts += countItems(object);
      if (this.#depth <= MAX_DEPTH && this.#parts <= MAX_PARTS) return this.#copyObject(object, counterpart?.value);
      this.isTruncated = true;
      return print(object, { depth: 1, items: 5 });
    } catch {
      this.isNeeded = true;
      return print(object);
    } finally {
      this.#depth--;
    }
  }

  #copyObject(object: object, other: unknown): unknown {
    const { info, content, fields } = readDisplayParts(object);
    if (fields.length === 0 && ['value', 'numbers', 'node', 'unreadable'].includes(content.kind)) {
      if (content.kind === 'node') {
        this.isNeeded = true;
        return printMarkup(object);
      }
      return content.kind === 'value' ? printContent(object, info, content.value) : object;
    }
    const copy = (Array.isArray(object) ? [] : Object.create(createNamedPrototype(info))) as object;
    this.#copies.set(object, copy);
    const hasParts = Object(other) === other && !readLabel(other as object) && countItems(other as object) <= MAX_PARTS;
    const others = hasParts ? listParts(other as object) : undefined;
    const counterparts = new Map(others?.map((part) => [part.key, part]));
    for (const { key, value, isHashPrivate, accessor } of listParts(object, { info, content, fields })) {
      this.isNeeded ||= isHashPrivate === true;
      const part = accessor ?? this.copy(value, counterparts.get(key));
      Object.defineProperty(copy, key, { value: part, enumerable: true, writable: true, configurable: true });
    }
    return copy;
  }
}

/** The number of elements, entries or properties, without listing those of a large collection. */
function countItems(object: object): number {
  if (Array.isArray(object) || types.isTypedArray(object)) return object.length + 1;
  return (types.isMap(object) || types.isSet(object) ? object.size : Object.keys(object).length) + 1;
}

/** Mocha's diff shows nothing of a Map or a Set, so their content becomes a property too. */
function listParts(
  object: object,
  { info, content, fields }: DisplayParts = readDisplayParts(object),
): readonly Field[] {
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
    return [{ key: '[[Value]]', value: printContent(object, info, content.value) }, ...fields];
  return fields;
}

const namedPrototypes = new WeakMap<ClassInfo, object>();

/** A prototype with the name of the class, but with none of its code. */
export function createNamedPrototype(info: ClassInfo): object {
  if (info.name === '') return Object.prototype;
  if (!namedPrototypes.has(info)) namedPrototypes.set(info, { [info.name]: class {} }[info.name]!.prototype);
  return namedPrototypes.get(info)!;
}
