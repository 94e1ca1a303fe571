import { listMembers } from './find-member.js';
import { MemberAccess } from './member-access.js';
import type { Exposed } from './member-types.js';
import { Target } from './target.js';
import type { StaleHint } from './type-helpers.js';
import type { Class, ReflectOptions } from './types.js';

/** Names that `await`, `JSON.stringify` and assertion libraries try on any object. */
const PROBES: readonly PropertyKey[] = ['then', 'toJSON', 'asymmetricMatch', '$$typeof'];

/**
 * Gives access to every member of a class or an instance with property syntax. Names are as in `Reflect.on`, and
 * methods are bound.
 * @example
 * expose(counter).count++;
 */
export function expose<C extends Class>(target: C, options?: ReflectOptions): Exposed<C['prototype'], C, StaleHint>;
export function expose<T extends object>(target: T, options?: ReflectOptions): Exposed<T, unknown, StaleHint>;
export function expose<T = any>(name: string, options?: ReflectOptions): Exposed<T, unknown, StaleHint>;
export function expose(target: unknown, options?: ReflectOptions): object {
  const access = new MemberAccess(new Target(target, options));
  const listFields = (): (string | symbol)[] =>
    listMembers({ ...access.lookup, only: 'instance' }).flatMap(({ kind, key }) => (kind === 'field' ? key : []));
  const read = (name: PropertyKey): unknown => {
    const member = typeof name === 'symbol' || PROBES.includes(name) ? access.find(name) : access.require(name);
    return member && (member.kind === 'method' && name !== 'constructor' ? access.bind(member) : access.read(member));
  };
  return new Proxy(
    {},
    {
      get: (_proxied, name) => read(name),
      set(_proxied, name, value) {
        access.write(access.require(name, 'write'), value);
        return true;
      },
      deleteProperty(_proxied, name) {
        const member = access.require(name);
        return !member.hashPrivate && Reflect.deleteProperty(access.receiverFor(member), member.key);
      },
      has: (_proxied, name) => access.find(name) !== undefined,
      ownKeys: () => [...new Set(listFields())],
      getOwnPropertyDescriptor: (_proxied, name) =>
        access.find(name)?.kind === 'field'
          ? { value: read(name), writable: true, enumerable: true, configurable: true }
          : undefined,
    },
  );
}
