import type { Constraint } from '../compare/constraint.js';
import { loadLate } from '../load-late.js';
import type { Constraints } from './types.js';

/**
 * Every assertion of `that()` as a value, for mocks, testers, `eval` and expected values. Modifiers and custom
 * constraints are here too.
 * @example
 * that(order).isEqual({ id: constraints.isInt(), tags: constraints.eachIsNotBlank() });
 */
export const constraints = new Proxy(
  {},
  {
    get(_target, name): ((...args: unknown[]) => Constraint) | undefined {
      if (typeof name === 'symbol') return undefined;
      const { findFactory } = loadLate(() =>
        require('./_internals/find-factory.js'),
      ) as typeof import('./_internals/find-factory.js');
      return findFactory(name);
    },
  },
) as Constraints;
