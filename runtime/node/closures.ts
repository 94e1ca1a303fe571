import { readInternalSlots } from './inspector.js';

type Variables = Record<string, unknown>;

/** The variables that `fn` closes over, innermost scope first. A bound function or a proxy has none. */
export function listScopes(fn: unknown): Variables[] {
  const [scopes = []] = readInternalSlots(fn, '[[Scopes]]') as [ArrayLike<{ description: string; object: Variables }>?];
  return Array.from(scopes).flatMap(({ description, object }) => (description === 'Global' ? [] : [object]));
}

/** Reads a variable that `fn` closes over. */
export function readClosure(fn: unknown, variable: string): unknown {
  return listScopes(fn).find((scope) => scope[variable] !== undefined)?.[variable];
}
