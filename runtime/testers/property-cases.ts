import type { Constraint } from '../compare/constraint.js';
import { UnprivateError } from '../errors.js';
import type { Expected } from '../mock/types.js';
import type { Class } from '../reflect/types.js';

/** What a case does with its value. Only the data-object tester reads it. */
export type CaseOutcome =
  | { readonly kind: 'value'; readonly expected: unknown }
  | { readonly kind: 'same' }
  | { readonly kind: 'closure'; readonly check: (output: any) => unknown }
  | { readonly kind: 'exception'; readonly expected: unknown };

/** One value of one property: what is passed to the constructor, and what must come of it. */
export class PropertyCase {
  /** Whether the constructor must throw, so that no property of its row is read. */
  readonly throws: boolean;

  /** @param args - The value that is passed, or none if the argument is left out. */
  constructor(
    readonly args: readonly [] | readonly [unknown],
    readonly outcome: CaseOutcome,
  ) {
    this.throws = outcome.kind === 'exception';
  }
}

/** One property and its cases. */
export interface PropertyExpectation {
  /** The method, accessor or field that gives the property. */
  readonly name: string | symbol;
  /** Never empty. A plain value has become a case. */
  readonly cases: readonly PropertyCase[];
}

/** Leaves the argument out, and expects the default value. */
export class DefaultPropertyCase extends PropertyCase {
  constructor(expected: Expected<unknown>) {
    super([], { kind: 'value', expected });
  }
}

/** Passes one value, and expects another. */
export class TransformativePropertyCase extends PropertyCase {
  constructor(input: unknown, expected: Expected<unknown>) {
    super([input], { kind: 'value', expected });
  }
}

/** Passes a value, and expects `check` to return something truthy for what comes out. */
export class ClosurePropertyCase<Output = any> extends PropertyCase {
  constructor(input: unknown, check: (output: Output) => unknown) {
    if (typeof check !== 'function') {
      throw new UnprivateError('A ClosurePropertyCase needs a value and a function.', {
        hint: 'To expect a fixed result, use new TransformativePropertyCase(input, expected).',
      });
    }
    super([input], { kind: 'closure', check });
  }
}

/** Passes a value that the constructor must refuse. */
export class ConstructorExceptionPropertyCase extends PropertyCase {
  /** @param expected - The whole message, a pattern for it, the class of the error, or a check on the error. */
  constructor(input: unknown, expected: string | RegExp | Class<Error> | Constraint | ((error: any) => boolean)) {
    if (expected === undefined) {
      throw new UnprivateError('A ConstructorExceptionPropertyCase needs a value and the error that it causes.', {
        hint: 'Pass the message, a pattern for it, the class of the error, or anything().',
      });
    }
    super([input], { kind: 'exception', expected });
  }
}
