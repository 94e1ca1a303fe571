import type { Scope } from '../../../scope/scope.js';
import type { FsSnapshot } from '../fs-snapshot.js';
import type { Overlay } from '../tree/overlay.js';
import type { Refuse } from '../tree/seed.js';
import type { StreamFeed } from '../tree/stream-feed.js';

/** What has to come from the caller's context, which under Jest is not the engine's. */
export interface Caller {
  /** Through the caller's `process`, so that wrappers which cache the working directory hear of it. */
  chdir(directory: string): void;
  readonly refuse: Refuse;
  readonly fsSnapshot: FsSnapshot;
  /** The test whose files the running code sees. */
  innermostScope(): Scope;
  warn(message: string, test: Scope | undefined): void;
}

/** One call of `setStreamOverrides` or `StreamWrapper.run`. */
export interface Overrides {
  readonly overlay: Overlay;
  /** What the work that begins under these overrides carries along. */
  readonly origin: { readonly overrides: Overrides; readonly isFixed: boolean };
  /** The test or suite that set them. Those of `StreamWrapper.run` have none. */
  readonly owner: Scope | undefined;
  readonly caller: Pick<Caller, 'chdir' | 'refuse' | 'warn'>;
  readonly feeds: StreamFeed[];
  readonly isStrict: boolean;
  /** `ended` is a release that came with the end of their test or of `run`. */
  state: 'active' | 'released' | 'ended';
}

export function createOverrides(parts: Omit<Overrides, 'origin' | 'state'>): Overrides {
  const overrides = { ...parts, state: 'active' } as Overrides;
  return Object.assign(overrides, { origin: { overrides, isFixed: parts.owner === undefined } });
}
