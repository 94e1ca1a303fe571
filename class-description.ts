/**
 * The contract between the code that the transformer emits and the runtime that reads it. Types are erased, so the
 * description of a class is the only place that knows its visibilities and abstract members. The descriptions of
 * modules are at the end.
 */

/** `Symbol.for` key of the {@link Registry} on `globalThis`. As a string literal it survives minification. */
export const REGISTRY_KEY = 'unprivate.classes';

/** Raise this with any change to this file's shapes: the runtime refuses a build made for another number. */
export const FORMAT = 3;

/** Present means true. Descriptions are emitted as JSON, so they leave out what is false. */
export type Flag = 1 | undefined;

export interface MemberData {
  /** With its `#` if it has one. For a computed key, the source text of the key. */
  name: string;
  kind: 'field' | 'method' | 'accessor';
  /** Absent for a public member, and for a `#member`. */
  visibility?: 'private' | 'protected';
  /** Present only where a setter is less visible than its getter, whose visibility is then the member's. */
  setterVisibility?: 'private' | 'protected';
  /** A `#member`, as opposed to a property with a quoted name that starts with `#`. */
  hashPrivate?: Flag;
  /** The key is only known at run time. */
  computed?: Flag;
  static?: Flag;
  abstract?: Flag;
  readonly?: Flag;
  /** A method that is `async` or is declared to return a promise. */
  async?: Flag;
  get?: Flag;
  set?: Flag;
  /** Declared with the `accessor` keyword, so it has storage of its own. */
  auto?: Flag;
  /** An instance initializer that has no effects. It always runs, and the runtime overwrites it if need be. */
  inert?: Flag;
  /** An instance field that is declared with a function, which passes through {@link StubHooks.field}. */
  callable?: Flag;
}

/** A member of an interface that has the name of the class, in the same scope. Only mocks have it. */
export interface MergedMemberData extends Pick<MemberData, 'name' | 'kind' | 'computed' | 'async'> {
  optional?: Flag;
  /** For a computed key, its name in `Symbol`, such as `iterator`. */
  wellKnown?: string;
}

export interface ParameterData {
  /** Absent for a destructuring pattern. */
  name?: string;
  optional?: Flag;
  default?: Flag;
  rest?: Flag;
  /** A parameter property. */
  property?: Flag;
}

export interface ClassData {
  name: string;
  abstract?: Flag;
  /** Has an `extends` clause. */
  derived?: Flag;
  /** In order of initialization: parameter properties come first. */
  members: MemberData[];
  merged?: MergedMemberData[];
  /** Absent if the class declares no constructor. */
  parameters?: ParameterData[];
}

/** Closures over the inside of a class. Which of them a member has follows from its description. */
export type Access = [
  /** Reads a `#member`, or returns a computed key. */
  read?: (self: object) => unknown,
  write?: (self: object, value: unknown) => void,
  /** Returns the function by which a `#accessor` names itself to {@link StubHooks}. */
  token?: (self: object) => Function,
];

/** What constructors and initializers ask while an instance is made without its constructor. */
export interface ConstructionHooks {
  /** True while the constructors of that instance have yet to reach their `super()`. */
  readonly beforeSuper: boolean;
  /** A value that any pattern can destructure without reaching a default. */
  readonly placeholder: unknown;
  /** What the field takes when `skips` has answered true. */
  readonly value: unknown;
  /** Whether `self` is that instance. A constructor may be running for another object too. */
  owns(self: object): boolean;
  /** Whether a field's initializer is to be skipped. `site` numbers the class in its file. */
  skips(self: object, site: number, member: number): boolean;
}

/** What a class asks at each use of a `#method` or `#accessor`, once a test has reached for one in its file. */
export interface StubHooks {
  /** Returns the stub of a `#method`, or else `original`. */
  method(self: object, original: Function): unknown;
  /** Whether a `#accessor` is stubbed, so that `read` or `write` must answer in its place. */
  isStubbed(self: object, token: Function): boolean;
  read(self: object, token: Function): unknown;
  write(self: object, token: Function, value: unknown): void;
  /** Returns the function that a `callable` field of a new instance is to hold. */
  field(self: object, file: FileRecord, site: number, member: number, value: Function): unknown;
}

/** One `class` in the source. A mixin evaluates it many times. */
export interface SiteRecord {
  /** {@link ClassData} as JSON. */
  description: string;
  first: WeakRef<Function>;
  count: number;
}

export interface FileRecord {
  format: number;
  path: string;
  sites: (SiteRecord | undefined)[];
  /** Installs the hooks, or none, and returns the earlier ones. */
  build(hooks: ConstructionHooks | undefined): ConstructionHooks | undefined;
  stub(hooks: StubHooks): void;
}

export interface ClassRecord {
  file: FileRecord;
  site: number;
  type: Function;
  /** Where static `#members` live: on the class that a standard decorator returned, if it replaced `type`. */
  statics: Function;
  /** Closures by index in {@link ClassData.members}. */
  access?: () => Record<number, Access | undefined>;
}

export interface Registry {
  /** Keyed by prototype, which a class shares with the proxies and wrappers that decorators put in its place. */
  classes: WeakMap<object, ClassRecord>;
  /** Keyed by path: a file that is loaded again replaces its earlier self. */
  files: Map<string, FileRecord>;
  /** The latest evaluation of each covered module, by path. */
  modules?: Map<string, ModuleRecord>;
}

/** Why a test cannot set a top-level name. */
export type FixedReason =
  'assigned' | 'eval' | 'enum' | 'using' | 'rune' | 'font' | 'mock-factory' | 'read-only' | 'load';

/** A top-level function, class or variable. An anonymous default export is named `default`. */
export interface BindingData {
  name: string;
  kind: 'function' | 'class' | 'variable';
  /** Declared with `const`. */
  readonly?: Flag;
  async?: Flag;
  fixed?: FixedReason;
  /** The names under which an ES module exports it. */
  exports?: string[];
  /** For `export default name`, that name. The export holds a copy of its value. */
  copyOf?: string;
  /** It is a copy of what `require()` gave. */
  required?: RequiredData;
  /** The module assigns to it, so it may no longer hold what it was declared with. */
  reassigned?: Flag;
  /** The module makes a copy of its value while it loads, as in `const routes = { home }`. */
  copied?: Flag;
  entry?: EntryData;
}

/** `require(from)`, or its property `key`. */
export interface RequiredData {
  from: string;
  key?: string;
}

/** The check at the start of a function or a constructor, by which a call through a copy reaches a stub. */
export interface EntryData {
  /** The property of {@link ModuleHooks} that the check reads. */
  key: `e${number}`;
  /**
   * What is lost or has happened by the time of the check:
   * - `pattern`, `default`: the function has no `arguments`, and has destructured them or filled in defaults;
   * - `effects`: defaults or field initializers have run;
   * - `generator`: the check runs at the first `next()`.
   */
  limit?: 'pattern' | 'default' | 'effects' | 'generator';
  /** Calling the function again from its check changes nothing, so a spy can learn the result. */
  repeatable?: Flag;
  /** The arguments are those that are declared, with `undefined` for each that was left out. */
  declaredOnly?: Flag;
}

/** A property of `module.exports` that the text of a module shows, or without `key` the whole of it. */
export interface CommonJsExportData {
  key?: string;
  /** The top-level name that it is a copy of. */
  local?: string;
  required?: RequiredData;
  entry?: EntryData;
}

/** A name that another module declares. */
export interface ImportData {
  name: string;
  from: string;
  /** Its name in that module, if it has one there and it is another. */
  original?: string;
  /** This module exports the name. */
  exported?: Flag;
  /** Present if a test names it: whether functions use it, only the code that runs at load, or nothing. */
  usedBy?: 'functions' | 'load' | 'nothing';
  /** As in {@link BindingData}. */
  copied?: Flag;
}

export interface ModuleData {
  bindings: BindingData[];
  imports: ImportData[];
  /** The modules of `export * from`, and those whose exports CommonJS copies into its own. */
  stars: string[];
  /** Exports that are neither bindings nor imports, such as namespaces. */
  otherExports: string[];
  commonJs: CommonJsExportData[];
}

/** Returns true if the call has been answered, with {@link ModuleHooks.result}. A constructor ends with `done`. */
export interface EntryHook {
  (self?: unknown, args?: ArrayLike<unknown>, newTarget?: Function): boolean;
  done(self: object, args: ArrayLike<unknown>): void;
}

/** What the code of a module asks. All of it is absent until a test reaches in. */
export interface ModuleHooks {
  [entry: EntryData['key']]: EntryHook | undefined;
  result?: unknown;
  /** The values that the rewritten uses of a name get in place of its own. */
  uses?: Map<string, unknown>;
}

/** One evaluation of a module. */
export interface ModuleRecord {
  format: number;
  path: string;
  /** Where tsc writes the compiled file, if it has an `outDir`. */
  output?: string;
  /** {@link ModuleData} as JSON. */
  description: string;
  /** Closures for {@link ModuleData.bindings}, and then for the imports that a test names and the module uses. */
  access: () => [read: () => unknown, write?: (value: unknown) => void][];
  /** Closures for `module.exports`, in a CommonJS module. */
  exports?: [read: () => unknown, write?: (value: unknown) => void];
  hooks: ModuleHooks;
  /** Jest has loaded this copy only to make an automock from it, and has then dropped it. */
  isDropped?: boolean;
  /** The evaluations of the same file before this one, as after `resetModules()`. */
  earlier: WeakRef<ModuleRecord>[];
}
