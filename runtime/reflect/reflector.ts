import type {
  AfterFirst,
  AnyOverload,
  AsMethod,
  Fake,
  HintedArguments,
  HintFor,
  KeepLiteral,
  MemberName,
  MemberType,
  MemberValues,
  ResultFor,
  Signatures,
  StubOf,
  WrittenCalls,
} from './member-types.js';
import type { StaleHint } from './type-helpers.js';
import type { Class, MemberDescription } from './types.js';

/**
 * Reaches the members of one instance or class. `'#x'` names exactly that member, and `'x'` names `x`, else `#x`. The
 * nearest declaration wins, and an instance member wins over a static one.
 *
 * `T` is the type whose members are reached, `S` the type of its class, and `I` the type of the instance.
 */
export interface Reflector<T = any, S = unknown, I = T> {
  /** Reads a member. */
  getProperty<K extends MemberName<T, S, StaleHint>>(name: K): MemberType<T, K, S>;
  /**
   * Writes a member, `readonly` or not. Before the instance is made, the value takes the place of the initializer. It is
   * not undone at the end of the test: for a static member, use `rewriteProperty`.
   */
  setProperty<K extends MemberName<T, S, StaleHint>>(name: K, value: MemberType<T, K, S> | HintFor<T, K, S>): this;
  /** Writes several members. If a name is unknown, none is written. */
  setProperties<V extends object>(values: V & MemberValues<T, V, S>): this;
  /** Calls a method. A generic one keeps its type parameters once `unprivate types` has run. */
  invoke: WrittenCalls<T, S> & Invoke<T, S>;
  /** Returns a method, bound to the instance. */
  getMethod<K extends MemberName<T, S, StaleHint>>(name: K): AsMethod<MemberType<T, K, S>>;
  /**
   * Returns the instance. For a class it is made on first use, without the constructor, and kept.
   * @param args - Runs the constructor with these, even `[]`. The result becomes the instance, with the values set so far.
   */
  getInstance(args?: readonly unknown[]): I;
  /** The same instance, with names looked up from a parent class on. */
  as<P extends Class>(parent: P): Reflector<P['prototype'], P, I>;
  /** The same target, with names looked up among the static members only. */
  static(): Reflector<unknown extends S ? any : S, unknown, I>;
  /** The symbol through which `instance[symbol]` reads, writes, calls or replaces a member. */
  symbol(name: MemberName<T, S, StaleHint>): symbol;
  /** Describes all members, inherited ones too: instance members, then static ones, nearest class first. */
  members(): MemberDescription[];
  /** A plain object of all fields. A `#field` that a subclass declares again is listed as `Parent.#field`. */
  snapshot(): Record<string, unknown>;
  /**
   * Replaces a method or an accessor: for this instance, or for every instance if the target is a class.
   * @param fake - For an accessor, its getter or `{ get, set }`. By default it does nothing.
   */
  stub<K extends MemberName<T, S, StaleHint>>(
    name: K,
    fake?: Fake<MemberType<T, K, S>, T>,
  ): StubOf<MemberType<T, K, S>>;
  /** Replaces an overloaded method with a fake for one of its overloads. */
  stub<K extends MemberName<T, S, StaleHint>>(
    name: K,
    fake: AnyOverload<MemberType<T, K, S>, T> | HintFor<T, K, S>,
  ): StubOf<MemberType<T, K, S>>;
  /** Records the uses of a method or an accessor, which keeps working. */
  spy<K extends MemberName<T, S, StaleHint>>(name: K): StubOf<MemberType<T, K, S>>;
}

interface Invoke<T, S> {
  /** Calls a method. */
  <K extends MemberName<T, S, StaleHint>>(
    name: K,
    ...args: Parameters<AsMethod<MemberType<T, K, S>>>
  ): ReturnType<AsMethod<MemberType<T, K, S>>>;
  /** Calls one of the overloads that the first argument selects, as the name of an event does. */
  <
    K extends MemberName<T, S, StaleHint>,
    First extends Signatures<AsMethod<MemberType<T, K, S>>>[0][0] & KeepLiteral,
    Rest extends AfterFirst<Signatures<AsMethod<MemberType<T, K, S>>>[0], First>,
  >(
    name: K,
    first: First,
    ...rest: Rest
  ): ResultFor<Signatures<AsMethod<MemberType<T, K, S>>>, [First, ...Rest]>;
  /** Calls a method with the arguments of any of its overloads. */
  <
    K extends MemberName<T, S, StaleHint>,
    Args extends Signatures<AsMethod<MemberType<T, K, S>>>[0] | HintedArguments<HintFor<T, K, S>>,
  >(
    name: K,
    ...args: Args
  ): ResultFor<Signatures<AsMethod<MemberType<T, K, S>>>, Args>;
}
