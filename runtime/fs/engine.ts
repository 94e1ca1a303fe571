import { UnprivateError } from '../errors.js';
import type { FsSnapshot } from './fs-snapshot.js';
import { installHooks } from './hooks/install.js';
import { forgetModules } from './hooks/modules.js';
import { exemptStream } from './hooks/streams.js';
import { forgetWorkingDirectory, realCwd } from './hooks/working-directory.js';
import { leaveReleased } from './in-flight.js';
import type { Planned } from './plan-files.js';
import { activate, activeOverlay, bypass, deactivate, within } from './scope.js';
import { listChanges } from './tree/changes.js';
import { Overlay } from './tree/overlay.js';
import { matchPassthrough } from './tree/passthrough.js';
import { seed, type Refuse } from './tree/seed.js';
import { StreamFeed } from './tree/stream-feed.js';
import type { FileChanges, StreamOverrideOptions } from './types.js';

/** What has to come from the caller's context, which under Jest is not the engine's. */
interface Caller {
  /** Through the caller's `process`, so that wrappers which cache the working directory hear of it. */
  chdir(directory: string): void;
  refuse: Refuse;
  fsSnapshot: FsSnapshot;
}

interface Session {
  ready: Promise<void> | undefined;
  changes(): FileChanges;
  release(): void;
}

let current: { overlay: Overlay; feeds: StreamFeed[]; caller: Caller } | undefined;

/** Builds an overlay and, only if that succeeds, puts it in place of the active one. */
export function set(plan: Required<StreamOverrideOptions> & { entries: Planned[] }, caller: Caller): Session {
  const cwd = realCwd();
  const overlay = new Overlay();
  const sources = seed(overlay, cwd, plan.entries, caller.refuse);
  overlay.createParents = plan.createParents;
  if (plan.passthrough.length > 0)
    overlay.passthrough = within(undefined, () => matchPassthrough(plan.passthrough, cwd));
  installHooks(caller.fsSnapshot);
  release();
  for (const source of sources.keys()) exemptStream(source);
  const feeds = [...sources].map(([source, files]) => new StreamFeed(source, files));
  current = { overlay, feeds, caller };
  process.prependListener('exit', release);
  activate(overlay);
  return {
    ready: feeds.length > 0 ? Promise.all(feeds.map((feed) => feed.ended)).then(() => {}) : undefined,
    changes: () => listChanges(overlay),
    release: () => (activeOverlay() === overlay ? release() : leaveReleased()),
  };
}

export function release(): void {
  leaveReleased();
  if (!current) return;
  const { overlay, feeds, caller } = current;
  current = undefined;
  deactivate();
  process.off('exit', release);
  for (const feed of feeds) feed.cancel(new UnprivateError('The overrides were released before the stream ended.'));
  forgetModules(overlay);
  forgetWorkingDirectory(overlay, caller.chdir);
}

export function changes(): FileChanges | undefined {
  return current && listChanges(current.overlay);
}

export { bypass };
