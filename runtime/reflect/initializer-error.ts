import { UnprivateError } from '../errors.js';

/** A field initializer threw in an instance made without its constructor. */
export class InitializerError extends UnprivateError {
  readonly #summary: string;

  constructor(summary: string, options: { hint: string; cause: unknown }) {
    super(summary, options);
    this.#summary = summary;
  }

  /** The same error with another hint, for mocks and testers, which have no `setProperty()`. */
  withHint(hint: string): InitializerError {
    return new InitializerError(this.#summary, { hint, cause: this.cause });
  }
}
