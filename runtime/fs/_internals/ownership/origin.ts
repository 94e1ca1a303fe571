import type { Overrides } from './overrides.js';

/** What a piece of asynchronous work carries along. An empty origin leaves the choice to the running test. */
export interface Origin {
  readonly overrides?: Overrides;
  /** Whether these overrides outrank those of the running test, as inside `StreamWrapper.run`. */
  readonly isFixed?: boolean;
  /** In a callback that `bindToOverrides` has wrapped. */
  readonly isBound?: boolean;
  /** Inside `bypass`. When that has ended, `outer` applies again. */
  readonly bypass?: { isOpen: boolean; readonly outer: Origin | undefined };
  /** In the code that has released or replaced overrides: the latest async id at that moment. */
  readonly releasedAt?: number;
  /** In a runner's own code, while it goes on after a test. */
  readonly resumes?: { readonly isOpen: boolean };
}

export const ORIGIN = Symbol('unprivate.origin');

/** A timer, a handle, a request or a promise. */
export type Resource = { [ORIGIN]?: Origin };
