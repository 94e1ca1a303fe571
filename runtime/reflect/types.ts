declare global {
  // Merges with the declarations of TypeScript and Node, and stands in where a project has neither.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

/** A class whose instances are `T`. Its constructor may be private, protected or abstract. */
export type Class<T = object> = Function & { readonly prototype: T };

/** Options of `Reflect.on` and `expose`. */
export interface ReflectOptions {
  /**
   * Whether field initializers run in an instance that is made without its constructor.
   * @defaultValue true
   */
  initializers?: boolean;
}

/** A member as `members()` lists it. */
export interface MemberDescription {
  /** With its `#` if it has one. */
  readonly name: string | symbol;
  readonly kind: 'field' | 'method' | 'accessor';
  /** `#members` are private. All members of a class built without the transformer count as public. */
  readonly visibility: 'public' | 'protected' | 'private';
  readonly static: boolean;
  readonly abstract: boolean;
  /** A `readonly` field, or a getter with no setter. */
  readonly readonly: boolean;
  /** A method that is `async` or is declared to return a promise. */
  readonly async: boolean;
  /** The class that declares it. Undefined for a property of a plain object. */
  readonly owner: Class | undefined;
}

/** The handle of a stub or a spy. Pass it to `that()` or to the runner's `expect()` to check its calls. */
export interface Stub<Args extends unknown[] = unknown[], Result = unknown> {
  /** The arguments of each call. For an accessor, a read is `[]` and a write is `[value]`. */
  readonly calls: Args[];
  /** How each call ended, in the order of `calls`. */
  readonly results: ({ type: 'return'; value: Result } | { type: 'throw'; value: unknown })[];
  /** Puts the member back. Safe to repeat. */
  restore(): void;
  /** The same as `restore()`, for `using`. */
  [Symbol.dispose](): void;
}
