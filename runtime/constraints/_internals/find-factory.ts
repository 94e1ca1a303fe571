import type { Constraint } from '../../compare/constraint.js';
import { createRule } from '../definition.js';
import { PROTOCOL_NAMES } from '../reserved-names.js';
import { ruleToConstraint } from '../rule.js';
import { requireDefinition } from './custom.js';

/** The function that makes the constraint of this name as a value. */
export function findFactory(name: string): ((...args: unknown[]) => Constraint) | undefined {
  if (PROTOCOL_NAMES.has(name) || name in Object.prototype || name.startsWith('_')) return undefined;
  const definition = requireDefinition(name);
  return (...args) => ruleToConstraint(createRule(name, definition, args));
}
