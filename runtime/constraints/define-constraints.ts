import { loadLate } from '../load-late.js';
import type { ConstraintEntries } from './types.js';

/**
 * Adds constraints, aliases them or turns them off, for `that()` and `constraints` alike. They last until the returned
 * function is called. Declare their types in `CustomConstraints`.
 * @example
 * defineConstraints({ isEven: (actual) => actual % 2 === 0, isAbove: 'greaterThan', count: false });
 */
export function defineConstraints(entries: ConstraintEntries): () => void {
  const { register } = loadLate(() => require('./_internals/custom.js')) as typeof import('./_internals/custom.js');
  return register(entries);
}
