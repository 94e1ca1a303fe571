import { indent } from '../command.js';

/** An object type with a member on each line, or `undefined` if it would be empty. */
export function printObject(members: readonly string[]): string | undefined {
  return members.length > 0 ? `{\n${indent(members.join('\n'))}\n}` : undefined;
}

/** A member for each property that has a type. */
export function printProperties(types: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(types).flatMap(([key, type]) => (type === undefined ? [] : `${key}: ${type};`));
}

/** A union of string literals, or `undefined` if it would be empty. */
export function printUnion(names: readonly string[]): string | undefined {
  return [...new Set(names)].map((name) => JSON.stringify(name)).join(' | ') || undefined;
}
