/** Thrown when unprivate is used wrongly or cannot do what was asked. A failed check throws `AssertionError`. */
export class UnprivateError extends Error {
  /**
   * @param message - The cause.
   * @param options - `hint` is the way out, shown indented below the cause.
   */
  constructor(message: string, options: { hint?: string; cause?: unknown } = {}) {
    super(options.hint ? `${message}\n${options.hint.replace(/^/gm, '  ')}` : message, options);
  }

  static {
    Object.defineProperty(this.prototype, 'name', { value: 'UnprivateError', writable: true, configurable: true });
  }
}
