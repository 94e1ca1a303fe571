import type { NativeFunction } from '../node/binding.js';

/** Puts `hook` around a function of `owner`. The name, length and properties of the function stay as they are. */
export function wrap(
  owner: object,
  key: string,
  hook: (original: NativeFunction, args: any[], self: any) => unknown,
): void {
  const original: unknown = Reflect.get(owner, key);
  if (typeof original !== 'function') return;
  const apply = (target: Function, self: unknown, args: unknown[]): unknown => hook(target.bind(self), args, self);
  Reflect.set(owner, key, new Proxy(original, { apply }));
}
