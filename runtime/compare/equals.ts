import { Comparison } from './_internals/comparison.js';

export { readHiddenState } from './_internals/hidden-state.js';
export { pairUp } from './_internals/pair-up.js';

/**
 * The package's one equality: deep, without coercion, `#fields` included. A `Constraint` anywhere inside `expected` is
 * evaluated against that part of `actual`. docs/equality.md has the rules.
 */
export function equals(actual: unknown, expected: unknown): boolean {
  if (Object.is(actual, expected)) return true;
  return typeof expected === 'object' && expected !== null && new Comparison().run(actual, expected);
}
