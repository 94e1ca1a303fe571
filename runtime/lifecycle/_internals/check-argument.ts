import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';

/** @param demand - The start of a sentence, such as `finalize() takes a function`. */
export function checkArgument(isValid: boolean, demand: string, value: unknown, hint?: string): asserts isValid {
  if (!isValid) throw new UnprivateError(`${demand}, but got ${print(value)}.`, { hint });
}
