import type { Caller } from './call-site.js';
import { Link } from './link.js';
import { UncalledName, toLink, type Position } from './steps.js';

/** The key under which a chain's proxy gives its position. */
export const POSITION = Symbol('position');

export function readPosition(value: unknown): Position | undefined {
  const position: unknown = typeof value === 'function' && POSITION in value && Reflect.get(value, POSITION);
  return position instanceof Link || position instanceof UncalledName ? position : undefined;
}

/** The value of a chain, or any other value as it is. */
export function unwrap(value: unknown, caller: Caller): unknown {
  const position = readPosition(value);
  return position ? toLink(position, caller).release(caller) : value;
}

/** The arguments of a call of `name`. The candidates of `Any` and `All` count as arguments too. */
export function unwrapArguments(name: string, args: readonly unknown[], caller: Caller): unknown[] {
  const unwrapAll = (values: readonly unknown[]): unknown[] => values.map((value) => unwrap(value, caller));
  const values = unwrapAll(args);
  const [first] = values;
  return Array.isArray(first) && /A(?:ny|ll)$/.test(name) && first.some(readPosition)
    ? values.with(0, unwrapAll(first))
    : values;
}
