/** The types that lead from a name to a top-level declaration or an import of a module. */
import type { MemberType } from './member-types.js';
import type { Hint, IfResolved, Index, KeysOf, PropertyOf, Same, StaleHint } from './type-helpers.js';

declare global {
  /** Filled by `unprivate types`, with a {@link ModuleEntry} for each module that a test names, by its id. */
  interface UnprivateModules {}
  /** The ids of those modules, under one of their exports or under `''`. */
  interface UnprivateModulesByExport {}
  /** The ids of those modules, under what a path to them can end in. */
  interface UnprivateModulesByFileName {}
}

export interface ModuleEntry {
  /** Relative to the project, with forward slashes and no extension. */
  path: string;
  /** The type of the module's namespace. */
  exports: unknown;
  /** Every top-level function, variable and class, also under the names that it is exported by, and every import. */
  members: unknown;
  /** The signatures of the generic and the overloaded functions, each with the function's name as its first parameter. */
  calls?: unknown;
}

/** A file that version 0.1 wrote has no index, so there each entry is a candidate. */
type Candidates<ByKey, Key> = PropertyOf<
  UnprivateModules,
  [keyof ByKey] extends [never] ? keyof UnprivateModules : PropertyOf<ByKey, Key>
>;

/** Until `unprivate types` has described a module, any name passes. */
type Undescribed<Exports> = Exports & { [name: string]: any };

/** A union of two types is no union only if both are the very same type. Two look-alikes stay two. */
type IsOne<Union, Part = Union> = Part extends unknown ? Same<Union, Part> : never;

/** Where several modules may be meant, the names of all of them pass. */
type Merge<Members, Exports> = {
  [K in KeysOf<Members>]: K extends keyof Exports ? Exports[K] : any;
};

type MembersOf<Found, Exports> = [Found] extends [never]
  ? Undescribed<Exports>
  : IsOne<Found> extends true
    ? PropertyOf<Found, 'members'>
    : Merge<PropertyOf<Found, 'members'>, Exports>;

type CallsOf<Found> = [Found] extends [never]
  ? unknown
  : IsOne<Found> extends true
    ? Found extends { calls: infer Calls }
      ? Calls
      : unknown
    : unknown;

/** The namespace of a CommonJS module gains a `default` when an ES module imports it. */
type OwnNames<Namespace> = Exclude<keyof Namespace, 'default' | 'module.exports'>;

/** Two pages may both export a `() => string`. Their shapes are equal, but each function has a type of its own. */
type HasVeryExports<Namespace, Exports, K = keyof Exports> = K extends keyof Namespace & keyof Exports
  ? Same<Namespace[K] | Exports[K], Exports[K]>
  : false;

type IsModule<Namespace, Exports> = [OwnNames<Namespace>] extends [OwnNames<Exports>]
  ? false extends HasVeryExports<Namespace, Exports>
    ? false
    : true
  : false;

type WithExports<Namespace, Entry = Candidates<UnprivateModulesByExport, keyof Namespace | ''>> = Entry extends unknown
  ? IfResolved<Index<Entry, 'exports'>, IsModule<Namespace, Index<Entry, 'exports'>> extends true ? Entry : never>
  : never;

type WithoutDots<Path> = Path extends `./${infer Rest}`
  ? WithoutDots<Rest>
  : Path extends `../${infer Rest}`
    ? WithoutDots<Rest>
    : Path;

type Extension = `.${'' | 'c' | 'm'}${'js' | 'ts'}` | '.jsx' | '.tsx';

type WithoutExtension<Path> = Path extends `${infer Name}${Extension}` ? Name : Path;

type FileName<Path> = Path extends `${string}/${infer Rest}` ? FileName<Rest> : Path;

type WithPath<Path, Entry = Candidates<UnprivateModulesByFileName, FileName<Path>>> = Entry extends unknown
  ? `/${Index<Entry, 'path'> & string}` extends `${string}/${Path & string}${'' | '/index'}`
    ? IfResolved<Index<Entry, 'exports'>, Entry>
    : never
  : never;

type FindByNamespace<Namespace> = unknown extends Namespace ? never : WithExports<Namespace>;
type FindByPath<Path> = string extends Path ? never : WithPath<WithoutExtension<WithoutDots<Path>>>;

export type MembersOfNamespace<Namespace> = MembersOf<
  FindByNamespace<Namespace>,
  unknown extends Namespace ? {} : Namespace
>;
export type MembersOfPath<Path> = MembersOf<FindByPath<Path>, {}>;
export type CallsOfNamespace<Namespace> = CallsOf<FindByNamespace<Namespace>>;
export type CallsOfPath<Path> = CallsOf<FindByPath<Path>>;

/** The hint comes first, since the compiler cuts long types short. With `symbol` it is always a union, which keeps its alias. */
export type ModuleMemberName<_Hint, Members> = keyof Members | symbol;

/** `const TAX = 2` has the type `2`, yet a test may set another number. */
export type ModuleMemberType<Members, Name> = MemberType<{ value: Members[Name & keyof Members] }, 'value'>;

/** Values for any number of names. */
export type ModuleValues<_Hint, Members> = {
  [K in keyof Members]?: ModuleMemberType<Members, K> | ModuleHint<Members>;
};

/** The types of a described module were copied by `unprivate types`, and may have changed since. */
export type ModuleHint<Members> = string extends keyof Members ? never : Hint<StaleHint>;

/** What can stand in for a function or a class. */
export type ModuleFake<Member> = unknown extends Member
  ? Function
  : NonNullable<Member> extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : NonNullable<Member> extends abstract new (...args: infer Args) => any
      ? (new (...args: Args) => object) | ((...args: Args) => object)
      : never;
