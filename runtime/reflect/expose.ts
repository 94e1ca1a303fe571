import { listMembers } from './find-member.js';
import { Subject } from './target.js';
import { View } from './member-access.js';
import type { Exposed } from './member-types.js';
import type { Class, ReflectOptions } from './types.js';

/** Names that `await`, `JSON.stringify` and assertion libraries try on any object. */
const PROBES: readonly PropertyKey[] = ['then', 'toJSON', 'asymmetricMatch', '$$typeof'];

/**
 * Gives access to every member of a class or an instance with property syntax. Names are as in `Reflect.on`, and
 * methods are bound.
 * @example
 * expose(counter).count++;
 */
export function expose<C extends Class>(target: C, options?: ReflectOptions): Exposed<C['prototype'], C>;
export function expose<T extends object>(target: T, options?: ReflectOptions): Exposed<T>;
export function expose<T = any>(name: string, options?: ReflectOptions): Exposed<T>;
export function expose(target: unknown, options?: ReflectOptions): object {
  const view = new View(new Subject(target, options));
  const listFields = (): (string | symbol)[] =>
    listMembers({ ...view.lookup, only: 'instance' }).flatMap(({ kind, key }) => (kind === 'field' ? key : []));
  const read = (name: PropertyKey): unknown => {
    const member = typeof name === 'symbol' || PROBES.includes(name) ? view.find(name) : view.require(name);
    return member && (member.kind === 'method' && name !== 'constructor' ? view.bind(member) : view.read(member));
  };
  return new Proxy(
    {},
    {
      get: (_proxied, name) => read(name),
      set(_proxied, name, value) {
        view.write(view.require(name, 'write'), value);
        return true;
      },
      deleteProperty(_proxied, name) {
        const member = view.require(name);
        return !member.hidden && Reflect.deleteProperty(view.receiverFor(member), member.key);
      },
      has: (_proxied, name) => view.find(name) !== undefined,
      ownKeys: () => [...new Set(listFields())],
      getOwnPropertyDescriptor: (_proxied, name) =>
        view.find(name)?.kind === 'field'
          ? { value: read(name), writable: true, enumerable: true, configurable: true }
          : undefined,
    },
  );
}
