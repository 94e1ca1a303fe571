/** The context of a test in a runner that can skip from inside: Vitest's, or Mocha's `this`. */
export interface Skippable {
  skip(reason?: any): unknown;
}

/** The handle of `restorer()`. */
export interface Restorer {
  /** Restores now. Safe to repeat. */
  (): void | Promise<void>;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
}

/** A member whose first value comes back at the end of the test. */
export interface RewrittenProperty<Value = unknown> {
  /** Reads the member as it is now. */
  get(): Value;
  /** Writes the member again. */
  set(value: Value): void;
  /** Puts the first value back now. */
  restore(): void;
  /** The same as `restore()`, for `using`. */
  [Symbol.dispose](): void;
}

/** A function or a module that runs in a worker thread until the end of the test. */
export interface BackgroundTask<Result = unknown> {
  /** What the function returns. The thread lives on for as long as it has work, such as a listening server. */
  readonly result: Promise<Result>;
  /** Ends the thread, even in a busy loop. Rejects with a failure of the task that `result` has not delivered. */
  stop(): Promise<void>;
}

/** A `file:` URL object. The global `URL` is not named, since a project may have neither the DOM's types nor Node's. */
export interface FileUrl {
  readonly href: string;
  readonly protocol: string;
}
