import type { Constraint } from '../../compare/constraint.js';
import { PROBES } from './chain-words.js';
import { requireDefinition } from './custom.js';
import { createRule } from './definition.js';
import { wrapRule } from './rule.js';

/** The function that makes the constraint of this name as a value. */
export function findFactory(name: string): ((...args: unknown[]) => Constraint) | undefined {
  if (PROBES.has(name) || name in Object.prototype || name.startsWith('_')) return undefined;
  const definition = requireDefinition(name);
  return (...args) => wrapRule(createRule(name, definition, args));
}
