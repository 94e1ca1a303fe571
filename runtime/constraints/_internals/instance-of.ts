import { listChain } from '../../reflect/member.js';

/** Built-ins are also matched by name, because under Jest an error made by Node is no instance of the test's `Error`. */
export function isInstance(value: unknown, type: Function): boolean {
  if (value instanceof type) return true;
  if (typeof value !== 'object' || value === null || Reflect.get(globalThis, type.name) !== type) return false;
  return listClasses(value).some((other) => other.name === type.name && String(other).includes('[native code]'));
}

/** The class of an object, and its parents. */
export function listClasses(object: object): Function[] {
  return listChain(Object.getPrototypeOf(object) as object | null).flatMap((prototype) => {
    const own: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    return typeof own === 'function' ? own : [];
  });
}
