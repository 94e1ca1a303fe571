/** The types that lead from a name to a top-level declaration of a module. */
import type { MemberType } from './member-types.js';

declare global {
  /** Filled by `unprivate types`, with a {@link ModuleEntry} for each module that the option `modules` covers. */
  interface UnprivateModules {}
}

interface ModuleEntry {
  /** Relative to the project, with forward slashes and no extension. */
  path: string;
  /** The type of the module's namespace. */
  exports: unknown;
  /** Every top-level function, variable and class, under its own name and under those that it is exported by. */
  members: unknown;
}

type Entries = Extract<UnprivateModules[keyof UnprivateModules], ModuleEntry>;

/** Until `unprivate types` has described a module, any name passes. */
type Undescribed<Exports> = Exports & { [name: string]: any };

/** The members of the one entry that was found. */
type MembersOf<Found, Exports, All = Found> = [Found] extends [never]
  ? Undescribed<Exports>
  : Found extends ModuleEntry
    ? [All] extends [Found]
      ? Found['members']
      : Undescribed<Exports>
    : never;

type WithExports<Namespace, Entry = Entries> = Entry extends ModuleEntry
  ? // An entry is `any` once its module has been moved, and must not match.
    unknown extends Entry['exports']
    ? never
    : [OwnNames<Namespace>, OwnNames<Entry['exports']>, Namespace] extends [
          OwnNames<Entry['exports']>,
          OwnNames<Namespace>,
          Entry['exports'],
        ]
      ? Entry
      : never
  : never;

/** The namespace of a CommonJS module gains a `default` when an ES module imports it. */
type OwnNames<Namespace> = Exclude<keyof Namespace, 'default' | 'module.exports'>;

type WithoutDots<Path> = Path extends `./${infer Rest}`
  ? WithoutDots<Rest>
  : Path extends `../${infer Rest}`
    ? WithoutDots<Rest>
    : Path;

type Extension = `.${'' | 'c' | 'm'}${'js' | 'ts'}` | '.jsx' | '.tsx';

type WithoutExtension<Path> = Path extends `${infer Name}${Extension}` ? Name : Path;

type WithPath<Path, Entry = Entries> = Entry extends ModuleEntry
  ? `/${Entry['path']}` extends `${string}/${Path & string}${'' | '/index'}`
    ? Entry
    : never
  : never;

export type MembersOfNamespace<Namespace> = unknown extends Namespace
  ? Undescribed<{}>
  : MembersOf<WithExports<Namespace>, Namespace>;

export type MembersOfPath<Path> = string extends Path
  ? Undescribed<{}>
  : MembersOf<WithPath<WithoutExtension<WithoutDots<Path>>>, {}>;

/** `const TAX = 2` has the type `2`, yet a test may set another number. */
export type ModuleMemberType<Members, Name extends keyof Members> = MemberType<{ value: Members[Name] }, 'value'>;

/** What can stand in for a function or a class. */
export type ModuleFake<Member> = unknown extends Member
  ? Function
  : NonNullable<Member> extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : NonNullable<Member> extends abstract new (...args: infer Args) => any
      ? (new (...args: Args) => object) | ((...args: Args) => object)
      : never;
