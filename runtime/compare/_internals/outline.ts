import { inspect, types } from 'node:util';
import { readOpaqueLabel } from '../opaque.js';
import { isConstraint } from './constraint-class.js';
import { listErrorKeys, listKeys, readContent, type Content } from './content.js';
import { readHiddenState } from './hidden-state.js';
import { shapeOf, type Shape } from './shape.js';

export interface Field {
  readonly key: string | symbol;
  readonly value: unknown;
  /** A `#field`. */
  readonly hidden?: boolean;
  /** `[Getter]` or the like, in place of a value that only running user code would give. */
  readonly accessor?: string;
}

/** An object taken apart for display. */
export interface Outline {
  readonly shape: Shape;
  readonly content: Content;
  /** Without the elements of an array. */
  readonly fields: readonly Field[];
}

/** The text that stands for an object whose inside is not shown: a mock or a constraint. */
export function readStandIn(object: object): string | undefined {
  return readOpaqueLabel(object) ?? (isConstraint(object) ? `<${object.toString()}>` : undefined);
}

/** Takes an object apart without running its getters. */
export function outline(object: object): Outline {
  const shape = shapeOf(object);
  const content = readContent(object, shape);
  const keys = content.kind === 'unreadable' && shape.isBuiltIn ? [] : listKeys(object, shape, content);
  const named = Array.isArray(object) ? keys.filter((key) => !isIndex(key)) : keys;
  const all = content.kind === 'error' ? [...new Set([...listErrorKeys(object), ...named])] : named;
  const hidden = readHiddenState(object, shape) ?? [];
  const fields = [
    ...hidden.map(({ name, value }) => ({ key: name, value, hidden: true })),
    ...all.map((key) => readField(object, key)),
  ];
  return { shape, content, fields };
}

/** Reads a property, own or inherited. Of getters, only those of a `DOMException` run. */
export function readField(object: object, key: string | symbol): Field {
  let owner: object | null = object;
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
  const { value, get, set } = (owner && Object.getOwnPropertyDescriptor(owner, key)) ?? {};
  if (!get && !set) return { key, value };
  if (owner === globalThis.DOMException?.prototype) return { key, value: get?.call(object) };
  return { key, value: undefined, accessor: `[${[get && 'Getter', set && 'Setter'].filter(Boolean).join('/')}]` };
}

/** The text of a date, a pattern, a boxed primitive or a URL. */
export function printContent(object: object, { name }: Shape, value: unknown): string {
  if (types.isDate(object)) {
    const time = Number.isNaN(value) ? 'Invalid Date' : Date.prototype.toISOString.call(object);
    return name === 'Date' ? time : `${name} ${time}`;
  }
  if (types.isRegExp(object)) return `${name === 'RegExp' ? '' : `${name} `}${String(value)}`;
  return `${name}(${inspect(value, { breakLength: Infinity, maxStringLength: 1000 })})`;
}

function isIndex(key: string | symbol): boolean {
  return typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);
}
