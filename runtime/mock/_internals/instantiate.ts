import { UnprivateError } from '../../errors.js';
import type { Subject } from '../../reflect/internal.js';

/** Makes the bare instance of a subject. If an initializer throws, `hint` takes the place of the ways out of Reflect. */
export function instantiate(subject: Subject, hint: string): object {
  try {
    return subject.instance;
  } catch (error) {
    if (!(error instanceof UnprivateError) || !error.message.startsWith('The initializer of')) throw error;
    throw new UnprivateError(error.message.slice(0, error.message.lastIndexOf('\n')), { hint, cause: error.cause });
  }
}
