import { isMockFunction } from '../../calls/mock-function-api.js';
import { findCallLog } from '../../calls/call-log.js';
import { findDescriptor, listChain } from '../../member.js';

/** Builds a replacement. `below` gives what it replaces at that moment: an earlier replacement, or the original. */
export type Replacement = (below: () => PropertyDescriptor | undefined) => PropertyDescriptor;

/** One replacement of a property. */
interface Layer {
  /** Undefined once it has been undone. */
  descriptor: PropertyDescriptor | undefined;
  /** The latest layer at the time when this one was added. */
  readonly previous: Layer | undefined;
}

interface Stack {
  original: PropertyDescriptor | undefined;
  top: Layer | undefined;
}

const stacks = new WeakMap<object, Map<string | symbol, Stack>>();

/**
 * Replaces a property for `target` and all that inherits from it. Returns the undo, which is safe to repeat and to
 * call in any order, or undefined if the property is locked.
 * @param absent - What counts as the original if no object in the chain has the property.
 */
export function replaceProperty(
  target: object,
  key: string | symbol,
  replacement: Replacement,
  absent?: PropertyDescriptor,
): (() => void) | undefined {
  // A frozen object takes no property, but a prototype of it can treat it specially.
  const holder = listChain(target).find((link) => Object.hasOwn(link, key) || Object.isExtensible(link));
  if (!holder) return undefined;
  const byKey = stacks.get(holder) ?? new Map<string | symbol, Stack>();
  const known = byKey.get(key);
  const original = Object.getOwnPropertyDescriptor(holder, key);
  const stack: Stack = known && !hasSpyBeenRemoved(holder, key, known) ? known : { original, top: undefined };
  const layer: Layer = { descriptor: undefined, previous: stack.top };
  const below = (): PropertyDescriptor | undefined =>
    skipUndone(layer.previous)?.descriptor ??
    stack.original ??
    findDescriptor(Object.getPrototypeOf(holder) as object | null, key) ??
    absent;
  const built = replacement(below);
  layer.descriptor = {
    ...(holder === target ? built : limitTo(target, key, built, below)),
    enumerable: stack.original?.enumerable ?? false,
    configurable: stack.original?.configurable ?? true,
  };
  if (!Reflect.defineProperty(holder, key, layer.descriptor)) return undefined;
  stack.top = layer;
  stacks.set(holder, byKey.set(key, stack));

  return () => {
    if (!layer.descriptor) return;
    const isGone = hasSpyBeenRemoved(holder, key, stack);
    layer.descriptor = undefined;
    stack.top = skipUndone(stack.top);
    if (!stack.top && byKey.get(key) === stack) byKey.delete(key);
    if (isGone) return;
    const remaining = stack.top?.descriptor ?? stack.original;
    // This fails if the object has been frozen meanwhile, so a replacement must pass uses on once it is undone.
    if (remaining) Reflect.defineProperty(holder, key, remaining);
    else Reflect.deleteProperty(holder, key);
  };
}

/**
 * Whether another library has taken out a spy of its own that lay under our replacements, and those with it:
 *
 *     jest.spyOn(auth, 'role');       // real <- spy
 *     Reflect.on(auth).stub('role');  // real <- spy <- stub
 *     jest.restoreAllMocks();         // real
 *
 * To put back what we found would then bring the spy back for good.
 */
function hasSpyBeenRemoved(holder: object, key: string | symbol, { original, top }: Stack): boolean {
  const current = Object.getOwnPropertyDescriptor(holder, key);
  const ours = top?.descriptor;
  if (current && current.value === ours?.value && current.get === ours?.get && current.set === ours?.set) return false;
  return [original?.value, original?.get, original?.set].some(isForeignFake);
}

/** A spy of another library, or a fake timer: those of Jest, Vitest and Sinon all have a `clock`. */
function isForeignFake(value: unknown): boolean {
  if (typeof value !== 'function' || findCallLog(value)) return false;
  return isMockFunction(value) || Object.hasOwn(value, 'clock');
}

function skipUndone(layer: Layer | undefined): Layer | undefined {
  return !layer || layer.descriptor ? layer : skipUndone(layer.previous);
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
};

/** Describes a property of a prototype that is `built` for `target`, and as before for all other objects. */
function limitTo(
  target: object,
  key: string | symbol,
  built: PropertyDescriptor,
  below: () => PropertyDescriptor | undefined,
): PropertyDescriptor {
  const choose = (self: unknown): PropertyDescriptor | undefined =>
    self === target || Object.prototype.isPrototypeOf.call(target, self as object) ? built : below();
  return {
    get(this: unknown): unknown {
      return through.get(choose(this), this);
    },
    set(this: object, value: unknown): void {
      const chosen = choose(this);
      if (chosen?.get || chosen?.set) through.set(chosen, this, value);
      else Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  };
}
