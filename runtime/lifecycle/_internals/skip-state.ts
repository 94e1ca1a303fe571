import type { Scope } from '../../scope/scope.js';

/** One call of `trapThrowable`. */
export interface Trap {
  readonly owner: Scope;
  matches(this: void, error: unknown): boolean;
  readonly replacement: Error | undefined;
}

/** What the skipping helpers share with the Mocha hooks. `skip` is there while those are running tests. */
export const skipping: { skip?: () => never; readonly traps: Trap[] } = { traps: [] };
