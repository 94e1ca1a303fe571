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
  /** Answers each call with a function, in place of the fake or the original. */
  mockImplementation(implementation: (...args: Args) => Result): this;
  /** Answers one call with a function. Such answers are used in turn, and before any other. */
  mockImplementationOnce(implementation: (...args: Args) => Result): this;
  /** Answers each call with a value. */
  mockReturnValue(value: Result): this;
  /** Answers one call with a value. */
  mockReturnValueOnce(value: Result): this;
  /** Answers each call with a promise of a value. */
  mockResolvedValue(value: Resolved<Result>): this;
  /** Answers one call with a promise of a value. */
  mockResolvedValueOnce(value: Resolved<Result>): this;
  /** Answers each call with a rejected promise. */
  mockRejectedValue(error: unknown): this;
  /** Answers one call with a rejected promise. */
  mockRejectedValueOnce(error: unknown): this;
  /** Throws at each call. */
  mockThrow(error: unknown): this;
  /** Throws at one call. */
  mockThrowOnce(error: unknown): this;
  /** Answers each call with its `this`. */
  mockReturnThis(): this;
  /** Uses an implementation until the promise of `callback` has resolved. */
  withImplementation(implementation: (...args: Args) => Result, callback: () => PromiseLike<unknown>): Promise<void>;
  /** Uses an implementation while `callback` runs. */
  withImplementation(implementation: (...args: Args) => Result, callback: () => unknown): void;
  /** What one of the methods above has set for the next call. */
  getMockImplementation(): ((...args: any[]) => Result) | undefined;
  /** Sets the name that failures use. */
  mockName(name: string): this;
  /** The name that failures use, such as `Mailer.send`. */
  getMockName(): string;
  /** Forgets the calls. */
  mockClear(): this;
  /** Forgets the calls, and the answers that the methods above have set. The fake stays. */
  mockReset(): this;
  /** The same as `restore()`. */
  mockRestore(): void;
  /** The calls, as Jest and Vitest list them. */
  readonly mock: {
    readonly calls: Args[];
    readonly lastCall: Args | undefined;
    readonly results: Stub<Args, Result>['results'];
    readonly contexts: unknown[];
    readonly invocationCallOrder: number[];
  };
}

/** What a promise of this type resolves to. */
export type Resolved<Result> = unknown extends Result
  ? Result
  : Result extends PromiseLike<infer Value>
    ? Value
    : never;
