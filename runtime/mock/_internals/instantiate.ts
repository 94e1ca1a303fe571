import { InitializerError, type Subject } from '../../reflect/internal.js';

/** Makes the bare instance of a subject. If an initializer throws, `hint` takes the place of the ways out of Reflect. */
export function instantiate(subject: Subject, hint: string): object {
  try {
    return subject.instance;
  } catch (error) {
    throw error instanceof InitializerError ? error.withHint(hint) : error;
  }
}
