/** Functions that a getter supplies: the re-exports of a module, and methods that a decorator binds on first use. */
import { findDescriptor, type KeyedMember } from '../../member.js';
import { through } from './replace-property.js';

const boundMethods = new WeakMap<Function, WeakMap<object, unknown>>();

/**
 * Reads a property as `self` would. A getter that binds a method also stores the result on the instance, where it
 * would hide a stub and outlast it. That property is removed again, and its value is kept here.
 */
export function readWithoutCaching(
  descriptor: PropertyDescriptor | undefined,
  self: object,
  key: PropertyKey,
): unknown {
  if (!descriptor?.get) return descriptor?.value;
  const known = boundMethods.get(descriptor.get);
  if (known?.has(self)) return known.get(self);
  const before = Object.getOwnPropertyDescriptor(self, key);
  const value = through.get(descriptor, self);
  if (!before && Object.hasOwn(self, key) && Reflect.deleteProperty(self, key)) {
    boundMethods.set(descriptor.get, (known ?? new WeakMap()).set(self, value));
  }
  return value;
}

/**
 * Whether an accessor only supplies a function, so that a stub is meant for that function. A getter that a class
 * declares is never run to find out.
 * @param sample - An object on which the getter may be run.
 */
export function suppliesFunction(member: KeyedMember, sample: object): boolean {
  const { key, level, hashPrivate } = member;
  if (hashPrivate || level?.transformed?.byKey.has(key)) return false;
  const descriptor = findDescriptor(sample, key);
  const isOnClass = level?.type && (member.static || !Object.hasOwn(sample, key));
  // Only the `get x() {}` syntax gives a getter such a name. A decorator's getter is named `get`.
  if (!descriptor?.get || (isOnClass && descriptor.get.name.startsWith('get '))) return false;
  try {
    return typeof readWithoutCaching(descriptor, sample, key) === 'function';
  } catch {
    return false;
  }
}

/**
 * TypeScript compiles `export { send } from './send'` to a getter that cannot be redefined. Finds the loaded CommonJS
 * module whose export that getter reads.
 */
export function findReExported(exports: object, key: string | symbol): { target: object; key: string } | undefined {
  const own = Object.getOwnPropertyDescriptor(exports, key);
  if (!own?.get || own.configurable) return undefined;
  const value = through.get(own, exports);
  for (const module of Object.values((typeof require === 'function' && require.cache) || {})) {
    const target = Object(module?.exports) as Record<string, unknown>;
    for (const name of Object.getOwnPropertyNames(target)) {
      const candidate = Object.getOwnPropertyDescriptor(target, name);
      if (!candidate?.writable || candidate.value !== value) continue;
      // Several modules may export the same function. The getter follows a change in only one of them.
      const marker = (): void => {};
      if (!Reflect.set(target, name, marker)) continue;
      const isSource = through.get(own, exports) === marker;
      target[name] = value;
      if (isSource) return { target, key: name };
    }
  }
  return undefined;
}
