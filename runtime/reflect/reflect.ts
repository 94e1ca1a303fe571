import { Subject } from './_internals/subject.js';
import { ViewReflector } from './_internals/view-reflector.js';
import { View } from './_internals/view.js';
import type { Reflector } from './reflector.js';
import type { Class, ReflectOptions } from './types.js';

interface Reflection {
  /** Reflects on a class. Its instance is made when one is first needed, without the constructor. */
  on<C extends Class>(target: C, options?: ReflectOptions): Reflector<C['prototype'], C>;
  /** Reflects on an instance. */
  on<T extends object>(target: T, options?: ReflectOptions): Reflector<T>;
  /** Reflects on the loaded, transformed class of this name, exported or not. */
  on<T = any>(name: string, options?: ReflectOptions): Reflector<T>;
}

/**
 * Reaches every member of a class or an instance. It inherits from the global `Reflect`, which it shadows.
 * @example
 * const panda = Reflect.on(Panda).setProperty('#bamboo', 3).getInstance();
 */
const reflection: typeof globalThis.Reflect & Reflection = Object.assign(Object.create(globalThis.Reflect), {
  on: (target: unknown, options?: ReflectOptions) => new ViewReflector(new View(new Subject(target, options))),
});

export { reflection as Reflect };
