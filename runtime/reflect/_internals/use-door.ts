import { findDescriptor, listChain } from './member.js';

export interface Door {
  readonly symbol: symbol;
  /** The object that has the property. */
  readonly host: object;
  /** The property while nothing replaces it. */
  readonly original: PropertyDescriptor;
}

type Part = 'value' | 'get' | 'set';

/** The function behind the door of a method, as `self` sees it. */
export function findMethod(door: Door, self: unknown): unknown {
  const current = readDoor(door, self);
  if (typeof current !== 'function' || !isNodeTestMock(current)) return current;
  return function (this: unknown, ...args: unknown[]): unknown {
    return mending(door, self, 'value', () => Reflect.apply(current, this, args));
  };
}

export function readDoor(door: Door, self: unknown): unknown {
  return mending(door, self, 'get', () => Reflect.get(holderFor(door, self), door.symbol, self));
}

export function writeDoor(door: Door, self: unknown, value: unknown): void {
  mending(door, self, 'set', () => Reflect.set(holderFor(door, self), door.symbol, value, self));
}

/** An object can have the `#members` of a class that it does not inherit from, and a method can be called detached. */
function holderFor({ symbol, host }: Door, self: unknown): object {
  return symbol in Object(self) ? (Object(self) as object) : host;
}

/**
 * `node:test` does not restore a mock on a symbol key (Node 20 to 26): it leaves the mock in place without an
 * implementation, so that every later call throws. Such a mock is given back what it covered.
 */
function mending<T>(door: Door, self: unknown, part: Part, use: () => T): T {
  try {
    return use();
  } catch (error) {
    const owner = listChain(holderFor(door, self)).find((link) => Object.hasOwn(link, door.symbol))!;
    const current: unknown = findDescriptor(owner, door.symbol)?.[part];
    const isEmptied = /apply was called on undefined.*\n.*node:internal\/test_runner\/mock/.test(Object(error).stack);
    if (!isEmptied || !isNodeTestMock(current)) throw error;
    current.mock.mockImplementation(function (this: unknown, ...args: unknown[]): unknown {
      const parent = Object.getPrototypeOf(owner) as object;
      const covered = (owner !== door.host && findDescriptor(parent, door.symbol)) || door.original;
      return Reflect.apply(covered[part] as Function, this, args);
    });
    return use();
  }
}

function isNodeTestMock(value: unknown): value is { mock: { mockImplementation(fake: Function): void } } {
  return (value as { mock?: object } | undefined)?.mock?.constructor?.name === 'MockFunctionContext';
}
