import { loadLate } from '../load-late.js';
import { ClassReflector } from './_internals/class-reflector.js';
import { MemberAccess } from './member-access.js';
import type { ModuleReflector } from './module-reflector.js';
import type { CallsOfNamespace, CallsOfPath, MembersOfNamespace, MembersOfPath } from './module-types.js';
import type { Reflector } from './reflector.js';
import { Target } from './target.js';
import type { Class, ReflectOptions } from './types.js';

interface Reflection {
  /** Reflects on a class. Its instance is made when one is first needed, without the constructor. */
  on<C extends Class>(target: C, options?: ReflectOptions): Reflector<C['prototype'], C>;
  /** Reflects on an instance. */
  on<T extends object>(target: T, options?: ReflectOptions): Reflector<T>;
  /** Reflects on the loaded, transformed class of this name, exported or not. */
  on<T = any>(name: string, options?: ReflectOptions): Reflector<T>;
  /**
   * Reflects on the latest loaded copy of a module. Naming it here is what opens it, so write the path out: only a
   * computed one needs the option `modules`.
   * @param path - Relative to the calling file, absolute, or a URL as text.
   */
  onModule<Path extends string>(path: Path): ModuleReflector<MembersOfPath<Path>, CallsOfPath<Path>>;
  /** Reflects on the latest loaded copy of the module at a URL. */
  onModule(url: { readonly href: string; readonly pathname: string }): ModuleReflector;
  /**
   * Reflects on a module: what it declares, exported or not, and what it imports. Naming it here is what opens it.
   * @param namespace - What `import * as`, `await import()` or `require()` gave.
   * @example
   * reflect.onModule(prices).stub('rate', () => 10);
   * reflect.onModule(settings).stub('readFile', async () => '{}');
   */
  onModule<Namespace extends object>(
    namespace: Namespace,
  ): ModuleReflector<MembersOfNamespace<Namespace>, CallsOfNamespace<Namespace>>;
}

function onModule(target: unknown): object {
  const [{ BindingReflector }, { findModule }] = loadLate(
    () =>
      [
        require('./_internals/module/binding-reflector.js') as typeof import('./_internals/module/binding-reflector.js'),
        require('./_internals/module/find-module.js') as typeof import('./_internals/module/find-module.js'),
      ] as const,
  );
  return new BindingReflector(findModule(target, onModule));
}

/**
 * Reaches every member of a class, an instance or a module. It inherits from the global `Reflect`, and is also
 * exported under that name. Use `reflect` where a linter objects to shadowing a global.
 * @example
 * const panda = reflect.on(Panda).setProperty('#bamboo', 3).getInstance();
 */
export const reflect: typeof globalThis.Reflect & Reflection = Object.assign(Object.create(globalThis.Reflect), {
  on: (target: unknown, options?: ReflectOptions) => new ClassReflector(new MemberAccess(new Target(target, options))),
  onModule,
});

export { reflect as Reflect };
