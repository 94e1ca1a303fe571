import type { Scope } from '../../../scope/scope.js';
import type { ChildPolicy } from '../check-options.js';
import type { FsSnapshot } from '../fs-snapshot.js';
import type { Overlay } from '../tree/overlay.js';
import type { Refuse } from '../tree/seed.js';
import type { StreamFeed } from '../tree/stream-feed.js';

/** What has to come from the caller's context, which under Jest is not the engine's. */
export interface Caller {
  /** Where a fake clock is installed. */
  readonly globals: object;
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
  overlay: Overlay;
  /** What the work that begins under these overrides carries along. */
  readonly origin: { readonly overrides: Overrides; readonly isFixed: boolean };
  /** The test or suite that set them. Those of `StreamWrapper.run` have none. */
  readonly owner: Scope | undefined;
  readonly caller: Pick<Caller, 'globals' | 'chdir' | 'refuse' | 'warn'>;
  readonly feeds: StreamFeed[];
  readonly children: ChildPolicy;
  /** As in mock-fs: after the release, their work sees the disk, or the next overrides of this kind. */
  readonly isGlobal: boolean;
  /** `ended` is a release that came with the end of their test or of `run`. */
  state: 'active' | 'released' | 'ended';
}

/** The overrides that are in force for some test or some call of `run`, oldest first. */
export const unreleased = new Set<Overrides>();

type Parts = Pick<Overrides, 'overlay' | 'owner' | 'caller'> &
  Partial<Pick<Overrides, 'children' | 'isGlobal' | 'state'>>;

export function createOverrides(parts: Parts): Overrides {
  const defaults = { feeds: [] as StreamFeed[], children: 'allow', isGlobal: false, state: 'active' };
  const overrides = { ...defaults, ...parts } as Overrides;
  return Object.assign(overrides, { origin: { overrides, isFixed: parts.owner === undefined } });
}
