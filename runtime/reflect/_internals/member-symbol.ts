/**
 * A member symbol is the key of a non-enumerable property through which a member is read, written, called or replaced.
 * A stub of a `#method` is a property with that key on the instance or the prototype.
 */
import { isNodeTestMock } from '../calls/mock-function-api.js';
import { findDescriptor, listChain } from '../member.js';
import { through } from './stubs/replace-property.js';

export interface MemberSymbol {
  readonly key: symbol;
  /** The object that gets the property when a test asks for the symbol. */
  readonly definedOn: object;
  /** The property while nothing replaces it. */
  readonly original: PropertyDescriptor;
}

type Part = 'value' | 'get' | 'set';

/** The function that a method's symbol leads to, as `self` sees it. */
export function findMethod(symbol: MemberSymbol, self: unknown): unknown {
  const current = readSymbol(symbol, self);
  if (typeof current !== 'function' || !isNodeTestMock(current)) return current;
  return function (this: unknown, ...args: unknown[]): unknown {
    return repairNodeTestMock(symbol, self, 'value', () => Reflect.apply(current, this, args));
  };
}

export function readSymbol(symbol: MemberSymbol, self: unknown): unknown {
  const holder = findHolder(symbol, self);
  if (!(symbol.key in holder)) return through.get(symbol.original, self);
  return repairNodeTestMock(symbol, self, 'get', () => Reflect.get(holder, symbol.key, self));
}

export function writeSymbol(symbol: MemberSymbol, self: unknown, value: unknown): void {
  const holder = findHolder(symbol, self);
  if (!(symbol.key in holder)) return through.set(symbol.original, self, value);
  repairNodeTestMock(symbol, self, 'set', () => Reflect.set(holder, symbol.key, value, self));
}

/** An object can have the `#members` of a class that it does not inherit from, and a method can be called detached. */
function findHolder({ key, definedOn }: MemberSymbol, self: unknown): object {
  return key in Object(self) ? (Object(self) as object) : definedOn;
}

/**
 * `node:test` does not restore a mock on a symbol key (Node 20 to 26): it leaves the mock in place without an
 * implementation, so that every later call throws. This gives such a mock the function that it replaced.
 */
function repairNodeTestMock<T>(symbol: MemberSymbol, self: unknown, part: Part, use: () => T): T {
  try {
    return use();
  } catch (error) {
    const owner = listChain(findHolder(symbol, self)).find((link) => Object.hasOwn(link, symbol.key));
    const current: unknown = owner && findDescriptor(owner, symbol.key)?.[part];
    const isEmptied = /apply was called on undefined.*\n.*node:internal\/test_runner\/mock/.test(Object(error).stack);
    if (!isEmptied || !isNodeTestMock(current)) throw error;
    current.mock.mockImplementation(function (this: unknown, ...args: unknown[]): unknown {
      const parent = Object.getPrototypeOf(owner) as object;
      const replaced = (owner !== symbol.definedOn && findDescriptor(parent, symbol.key)) || symbol.original;
      return Reflect.apply(replaced[part] as Function, this, args);
    });
    return use();
  }
}
