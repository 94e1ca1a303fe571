import type { AsMethod, StubOf } from './member-types.js';
import type { ModuleFake, ModuleMemberType } from './module-types.js';
import type { MemberDescription, Stub } from './types.js';

/** The calls of a class are those of `new`. */
type ModuleStub<Member> = unknown extends Member
  ? Stub
  : [Member] extends [abstract new (...args: infer Args) => infer Instance]
    ? Stub<Args, Instance>
    : StubOf<Member>;

/**
 * Reaches the top-level functions, variables and classes of a loaded module, exported or not. A name is the one in the
 * declaration, or else one that the module exports it by. Every change is undone at the end of the test.
 *
 * `M` has the types of the members by name.
 */
export interface ModuleReflector<M = Record<string, any>> {
  /** Reads a variable, a function or a class. */
  getProperty<K extends keyof M>(name: K): ModuleMemberType<M, K>;
  /** Assigns to a name, `const` or not. The module and its importers see the new value. */
  setProperty<K extends keyof M>(name: K, value: ModuleMemberType<M, K>): this;
  /** Assigns to several names. If one is unknown, none is assigned to. */
  setProperties(values: { [K in keyof M]?: ModuleMemberType<M, K> }): this;
  /** Calls a function. */
  invoke<K extends keyof M>(name: K, ...args: Parameters<AsMethod<M[K]>>): ReturnType<AsMethod<M[K]>>;
  /** Returns a function. */
  getMethod<K extends keyof M>(name: K): AsMethod<M[K]>;
  /** Describes all members in the order of the source. Those that are not exported are `private`. */
  members(): MemberDescription[];
  /** A plain object of all variables, without the functions and classes. */
  snapshot(): Record<string, unknown>;
  /**
   * Replaces a function or a class, for the module itself and for its importers.
   * @param fake - By default it does nothing.
   */
  stub<K extends keyof M>(name: K, fake?: ModuleFake<M[K]>): ModuleStub<M[K]>;
  /** Records the calls of a function or a class, which keeps working. */
  spy<K extends keyof M>(name: K): ModuleStub<M[K]>;
}
