import { types } from 'node:util';
import { Link } from './link.js';
import type { Origin } from './site.js';
import { Mention, toLink, type Position } from './steps.js';

/** The key under which a handle tells where its chain stands. */
export const POSITION = Symbol('position');

export function readPosition(value: unknown): Position | undefined {
  const position: unknown = typeof value === 'function' && types.isProxy(value) && Reflect.get(value, POSITION);
  return position instanceof Link || position instanceof Mention ? position : undefined;
}

/** The subject of a `that`, or any other value as it is. */
export function unwrap(value: unknown, origin: Origin): unknown {
  const position = readPosition(value);
  return position ? toLink(position, origin).release(origin) : value;
}
