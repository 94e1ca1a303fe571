import { findDescriptor, listChain } from './member.js';

/** Builds a replacement. `below` gives what it covers at that moment: an earlier replacement, or the original. */
export type Replacement = (below: () => PropertyDescriptor | undefined) => PropertyDescriptor;

interface Stack {
  original: PropertyDescriptor | undefined;
  readonly layers: PropertyDescriptor[];
}

const stacks = new WeakMap<object, Map<string | symbol, Stack>>();

/**
 * Replaces a property for `target` and all that inherits from it. Returns the undo, which is safe to repeat and to
 * call in any order, or undefined if the property is locked.
 */
export function replaceProperty(
  target: object,
  key: string | symbol,
  replacement: Replacement,
): (() => void) | undefined {
  // A frozen object takes no property, but a prototype of it can treat it specially.
  const holder = listChain(target).find((link) => Object.hasOwn(link, key) || Object.isExtensible(link));
  if (!holder) return undefined;
  const byKey = stacks.get(holder) ?? new Map<string | symbol, Stack>();
  const stack = byKey.get(key) ?? { original: Object.getOwnPropertyDescriptor(holder, key), layers: [] };
  const { layers } = stack;
  const layer: PropertyDescriptor = {};
  const below = (): PropertyDescriptor | undefined =>
    layers[layers.indexOf(layer) - 1] ??
    stack.original ??
    findDescriptor(Object.getPrototypeOf(holder) as object | null, key);
  const built = replacement(below);
  Object.assign(layer, holder === target ? built : limitTo(target, built, below), {
    enumerable: stack.original?.enumerable ?? false,
    configurable: stack.original?.configurable ?? true,
  });
  if (!Reflect.defineProperty(holder, key, layer)) return undefined;
  layers.push(layer);
  stacks.set(holder, byKey.set(key, stack));

  return () => {
    const index = layers.indexOf(layer);
    if (index < 0) return;
    layers.splice(index, 1);
    if (layers.length === 0) byKey.delete(key);
    const top = layers.at(-1) ?? stack.original;
    // This fails if the object has been frozen meanwhile, so a replacement must pass uses on once it is undone.
    if (top) Reflect.defineProperty(holder, key, top);
    else Reflect.deleteProperty(holder, key);
  };
}

/** The own property that lies under all replacements. */
export function readOriginal(holder: object, key: string | symbol): PropertyDescriptor | undefined {
  const stack = stacks.get(holder)?.get(key);
  return stack ? stack.original : Object.getOwnPropertyDescriptor(holder, key);
}

/** Changes the own property that lies under all replacements, which stay on top. */
export function changeOriginal(holder: object, key: string | symbol, change: PropertyDescriptor): void {
  const stack = stacks.get(holder)?.get(key);
  if (stack) stack.original = { ...stack.original, ...change };
  else Object.defineProperty(holder, key, change);
}

/** Uses a property as `self` would, given its descriptor. */
export const through = {
  get: (descriptor: PropertyDescriptor | undefined, self: unknown): unknown =>
    descriptor?.get ? descriptor.get.call(self) : descriptor?.value,
  set: (descriptor: PropertyDescriptor | undefined, self: unknown, value: unknown): void =>
    descriptor?.set?.call(self, value),
  call: (descriptor: PropertyDescriptor | undefined, self: unknown, args: unknown[]): unknown =>
    (through.get(descriptor, self) as Function | undefined)?.apply(self, args),
};

function limitTo(
  target: object,
  built: PropertyDescriptor,
  below: () => PropertyDescriptor | undefined,
): PropertyDescriptor {
  const choose = (self: unknown): PropertyDescriptor | undefined =>
    self === target || Object.prototype.isPrototypeOf.call(target, self as object) ? built : below();
  if ('value' in built) {
    function value(this: unknown, ...args: unknown[]): unknown {
      return through.call(choose(this), this, args);
    }
    return { value, writable: true };
  }
  return {
    get(this: unknown): unknown {
      return through.get(choose(this), this);
    },
    set(this: unknown, value: unknown): void {
      through.set(choose(this), this, value);
    },
  };
}
