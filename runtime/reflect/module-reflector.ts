import type { AnyOverload, AsMethod, HintedArguments, ResultFor, Signatures, StubOf } from './member-types.js';
import type { ModuleFake, ModuleHint, ModuleMemberName, ModuleMemberType, ModuleValues } from './module-types.js';
import type { StaleHint } from './type-helpers.js';
import type { MemberDescription, Stub } from './types.js';

/** The calls of a class are those of `new`. */
type ModuleStub<Member> = unknown extends Member
  ? Stub
  : [Member] extends [abstract new (...args: infer Args) => infer Instance]
    ? Stub<Args, Instance>
    : StubOf<Member>;

/**
 * Reaches the top-level functions, variables and classes of a loaded module, exported or not, and the names that it
 * imports. A name is the one in the declaration or the import, or else one that the module exports it by. Every change
 * is undone at the end of the test.
 *
 * `M` has the types of the members by name, and `Calls` the signatures that `unprivate types` has written for `invoke`.
 */
export interface ModuleReflector<M = Record<string, any>, Calls = unknown> {
  /** Reads a variable, a function or a class. */
  getProperty<K extends ModuleMemberName<StaleHint, M>>(name: K): ModuleMemberType<M, K>;
  /**
   * Assigns to a name, `const` or not. The module and its importers see the new value. An imported name changes in this
   * module only.
   */
  setProperty<K extends ModuleMemberName<StaleHint, M>>(name: K, value: ModuleMemberType<M, K> | ModuleHint<M>): this;
  /** Assigns to several names. If one is unknown, none is assigned to. */
  setProperties(values: ModuleValues<StaleHint, M>): this;
  /** Calls a function. A generic one keeps its type parameters once `unprivate types` has run. */
  invoke: Calls & InvokeInModule<M>;
  /** Returns a function. */
  getMethod<K extends ModuleMemberName<StaleHint, M>>(name: K): AsMethod<M[K & keyof M]>;
  /** Describes all members in the order of the source. Those that are not exported are `private`. */
  members(): MemberDescription[];
  /** A plain object of all variables, without the functions and classes. */
  snapshot(): Record<string, unknown>;
  /**
   * Replaces a function or a class, for the module itself and for its importers. An imported one is replaced in this
   * module only.
   * @param fake - By default it does nothing.
   * @example
   * reflect.onModule(settings).stub('readFile', async () => '{}');
   */
  stub<K extends ModuleMemberName<StaleHint, M>>(
    name: K,
    fake?: ModuleFake<M[K & keyof M]>,
  ): ModuleStub<M[K & keyof M]>;
  /** Replaces an overloaded function with a fake for one of its overloads. */
  stub<K extends ModuleMemberName<StaleHint, M>>(
    name: K,
    fake: AnyOverload<M[K & keyof M]> | ModuleHint<M>,
  ): ModuleStub<M[K & keyof M]>;
  /** Records the calls of a function or a class, which keeps working. */
  spy<K extends ModuleMemberName<StaleHint, M>>(name: K): ModuleStub<M[K & keyof M]>;
}

interface InvokeInModule<M> {
  /** Calls a function. */
  <K extends ModuleMemberName<StaleHint, M>>(
    name: K,
    ...args: Parameters<AsMethod<M[K & keyof M]>>
  ): ReturnType<AsMethod<M[K & keyof M]>>;
  /** Calls a function with the arguments of any of its overloads. */
  <
    K extends ModuleMemberName<StaleHint, M>,
    Args extends Signatures<AsMethod<M[K & keyof M]>>[0] | HintedArguments<ModuleHint<M>>,
  >(
    name: K,
    ...args: Args
  ): ResultFor<Signatures<AsMethod<M[K & keyof M]>>, Args>;
}
