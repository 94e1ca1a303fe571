import { inspect } from 'node:util';
import { UnprivateError } from '../../../errors.js';
import type { Stub } from '../../types.js';
import { createStub, readFake, type GivenFake } from './create-stub.js';
import { createStubFunction, isAsyncFunction, isStubFunction, skipRestored } from './stub-function.js';

/** A place that holds a function and is no property: a variable of a module, or a `#field`. */
export interface Variable {
  /** `Panda.#onWake`, for messages. */
  readonly label: string;
  /** The name that a test uses. */
  readonly name: string;
  read(): unknown;
  write(value: unknown): void;
}

/** Stubs the function in a variable, or spies on it if there is no `fake`. */
export function stubVariable(variable: Variable, fake?: GivenFake, boundTo?: object): Stub {
  const current = readFunction(variable);
  const checked = readFake(fake, variable, isAsyncFunction(current));
  return createStub(variable.label, (state) =>
    assignStub(
      variable,
      createStubFunction(state, checked, () => current, boundTo),
    ),
  );
}

export function readFunction(variable: Variable): Function {
  const value = variable.read();
  if (typeof value === 'function') return value;
  throw new UnprivateError(`${variable.label} is not a function: it is ${inspect(value, { depth: 0 })}.`, {
    hint: `Use setProperty("${variable.name}", value).`,
  });
}

/** Returns the undo. */
export function assignStub(variable: Variable, stub: Function): () => void {
  variable.write(stub);
  return () => {
    // A later stub stays in place, and passes calls on through this one.
    const current = variable.read();
    variable.write(skipRestored(isStubFunction(current) ? current : stub));
  };
}
