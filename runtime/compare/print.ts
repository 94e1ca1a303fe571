import { Printer, type Limits } from './_internals/printer.js';

const FOR_MESSAGES: Limits = { depth: 8, items: 50, string: 400, total: 3000, width: 80 };

/** A value as text for a message: bounded, with its `#fields`, and without running its getters. Never throws. */
export function print(value: unknown, limits?: Partial<Limits>): string {
  return new Printer({ ...FOR_MESSAGES, ...limits }).print(value);
}

/** A value in few words, for the first line of a message. */
export function printOnOneLine(value: unknown): string {
  return print(value, { depth: 3, items: 10, string: 100, total: 160, width: Infinity });
}

/** A property key as part of a path: `.name`, `[0]` or `['a b']`. */
export function printKey(key: PropertyKey): string {
  if (typeof key === 'symbol') return `[${key.description}]`;
  if (/^\d+$/.test(String(key))) return `[${key}]`;
  return /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(String(key)) ? `.${key}` : `[${print(key)}]`;
}

/** Joins the steps of a path. A very long one loses its middle. */
export function printPath<T>(steps: readonly T[], printStep: (step: T) => string): string {
  const join = (some: readonly T[]): string => some.map(printStep).join('');
  if (steps.length <= 24) return join(steps);
  return `${join(steps.slice(0, 8))} … ${steps.length - 16} more steps … ${join(steps.slice(-8))}`;
}
