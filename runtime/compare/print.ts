import { Printer, type Limits } from './_internals/printer.js';

const FOR_MESSAGES: Limits = { depth: 8, items: 50, string: 400, total: 3000, width: 80 };

/** A value as text for a message: bounded, with its `#fields`, and without running its getters. Never throws. */
export function print(value: unknown, limits?: Partial<Limits>): string {
  return new Printer({ ...FOR_MESSAGES, ...limits }).print(value);
}
