import { types } from 'node:util';
import { isRealFunction } from '../../compare/opaque-objects.js';
import { describePosition, listValues } from '../../constraints/collection-access.js';
import * as kinds from '../../constraints/kinds.js';
import { UnprivateError } from '../../errors.js';
import type { Caller } from './call-site.js';
import { bind } from './calls.js';
import { printBriefly } from './failure.js';
import { Link } from './link.js';
import { readMember } from './members.js';

type Callable = (...args: unknown[]) => unknown;

const MEMBER_PREFIX = /^(?:\.|::|->)/;

/** Applies a function, or the global one of this name, to a value. */
export function applyTo(value: unknown, how: Callable | string, args: unknown[]): unknown {
  if (typeof how === 'function') return how(value, ...args);
  const exact = findGlobal(how);
  if (exact) return exact(value, ...args);
  const positioned = /\d$/.test(how) && findGlobal(how.slice(0, -1));
  if (positioned) return positioned(...args.toSpliced(Number(how.at(-1)), 0, value));
  throw new UnprivateError(`There is no global function ${printBriefly(how)}.`, {
    hint: `Pass the function itself. In foreach(), a member of each value is written ${printBriefly(`.${how}`)}.`,
  });
}

/** Maps the values of a collection. A `Map` and a plain object keep their keys, and all else becomes an array. */
export function applyToEach(link: Link, how: Callable | string, args: unknown[], caller: Caller): unknown {
  const collection = link.require(caller);
  if (!kinds.aCollection.has(collection)) {
    throw new UnprivateError(
      `foreach() needs ${kinds.aCollection.name}, but ${link.path} is ${printBriefly(collection)}.`,
    );
  }
  const results = Array.from(listValues(collection), (value, index) => {
    if (typeof how === 'function' || !MEMBER_PREFIX.test(how)) return applyTo(value, how, args);
    const item = new Link(value, link, () => describePosition(collection, index));
    const member = readMember(item, how.replace(MEMBER_PREFIX, ''), caller);
    return isRealFunction(member.value) || args.length > 0 ? bind(member, caller)(...args) : member.require(caller);
  });
  if (types.isMap(collection)) return new Map([...collection.keys()].map((key, index) => [key, results[index]]));
  if (kinds.isIterable(collection)) return results;
  return Object.fromEntries(Object.keys(collection).map((key, index) => [key, results[index]]));
}

function findGlobal(name: string): Callable | undefined {
  const keys = name.split('.');
  const read = (owner: unknown, key: string): unknown => Reflect.get(Object(owner), key);
  const owner = keys.slice(0, -1).reduce(read, globalThis);
  const found = owner == null || keys.at(-1)! in Object.prototype ? undefined : read(owner, keys.at(-1)!);
  return typeof found === 'function' ? found.bind(owner) : undefined;
}
