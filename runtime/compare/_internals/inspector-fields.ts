import { types } from 'node:util';
import { listScopes } from '../../node/closures.js';
import { readPrivateFields } from '../../node/inspector.js';
import type { PrivateSlot } from '../../reflect/stored-values.js';

let isSupported: boolean | undefined;

/**
 * Reads the `#fields` of a class that was built without the transformer, as a debugger does. The session stays inside
 * this thread and opens no port. Returns undefined where there is no inspector, or it is not permitted.
 */
export function readFieldsWithInspector(object: object): PrivateSlot[] | undefined {
  // An inspector that answers but leaves the fields out would make all instances equal, so it is tried on a known one.
  isSupported ??= readFields(new Sample())?.[0]?.value === new Sample().value;
  return isSupported ? readFields(object) : undefined;
}

class Sample {
  readonly #value = 'sample';

  get value(): string {
    return this.#value;
  }
}

function readFields(object: object): PrivateSlot[] | undefined {
  return attempt(() => readPrivateFields(object));
}

/** The variables around a function that hold a `WeakMap` or have one of the names. Empty where there is no inspector. */
export function readClosureWithInspector(code: Function, names: ReadonlySet<string>): Map<string, unknown> {
  const variables = (attempt(() => listScopes(code)) ?? []).flatMap((scope) => Object.entries(scope));
  const wanted = variables.filter(([name, value]) => names.has(name) || types.isWeakMap(value));
  // The innermost scope comes first, and hides the others.
  return new Map(wanted.reverse());
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
