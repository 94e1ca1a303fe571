import { listSpellings, resolveModifiers } from './_internals/modifiers.js';
import { catalogue } from './catalogue/built-in.js';
import type { Definition } from './definition.js';

const definitions = new Map<string, Definition>(Object.entries<Definition>(catalogue));
const modified = new Map<string, Definition>();

/** The constraint of this name, which may carry modifiers. */
export function findDefinition(name: string): Definition | undefined {
  const known = definitions.get(name) ?? modified.get(name);
  if (known || !/^each|^not|Not|Any$|All$/.test(name)) return known;
  const definition = resolveModifiers(name, (base) => definitions.get(base));
  if (definition) modified.set(name, definition);
  return definition;
}

/** Adds, replaces or removes a constraint. Returns the function that undoes it. */
export function setDefinition(name: string, definition: Definition | undefined): () => void {
  const previous = definitions.get(name);
  if (definition) definitions.set(name, definition);
  else definitions.delete(name);
  modified.clear();
  return () => void setDefinition(name, previous);
}

/** Every name, with the usual spellings of its modifiers. */
export function listConstraintNames(): string[] {
  return [...definitions].flatMap(([name, definition]) => listSpellings(name, definition));
}
