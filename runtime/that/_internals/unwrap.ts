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

/** The arguments of a call of `name`. The candidates of `Any` and `All` count as arguments too. */
export function unwrapArguments(name: string, args: readonly unknown[], origin: Origin): unknown[] {
  const unwrapAll = (values: readonly unknown[]): unknown[] => values.map((value) => unwrap(value, origin));
  const values = unwrapAll(args);
  const [first] = values;
  return Array.isArray(first) && /A(?:ny|ll)$/.test(name) && first.some(readPosition)
    ? values.with(0, unwrapAll(first))
    : values;
}
