import type { FsSnapshot } from '../fs-snapshot.js';
import { binding } from '../node/binding.js';
import { reloadFileReader } from '../node/internals.js';
import { rememberOriginals } from '../node/original-functions.js';
import { checkHooks } from '../self-check/check-hooks.js';
import { observable } from '../self-check/observe-calls.js';
import { assertProtected } from '../self-check/refuse.js';
import { refuseUnknownCalls } from '../self-check/unknown-calls.js';
import { hookBlobs } from './blobs.js';
import { createDescriptorHooks } from './descriptor-calls.js';
import { hookChildren } from './children.js';
import { hookDirectories } from './directories.js';
import { hookExitListeners } from './exit-listeners.js';
import { hookMockTimers } from './fake-clocks.js';
import { hookHttp2 } from './http2.js';
import { hookModules } from './modules.js';
import { hookWholeFileCalls } from './native-jobs.js';
import { createOpenHooks } from './open-calls.js';
import { createPathHooks } from './path-calls.js';
import { hookStreams } from './streams.js';
import { hookWatchers } from './watchers.js';
import { hookWorkingDirectory } from './working-directory.js';

let isInstalled = false;
let isChecked = false;

/**
 * The hooks go in once and stay: descriptors and unfinished calls outlive a release, and must still be caught.
 * With no overlay, each hands its call straight on.
 */
export function installHooks(snapshot?: FsSnapshot): void {
  if (!isInstalled) rememberOriginals(snapshot);
  refuseUnknownCalls(isInstalled ? [] : installAllHooks());
  if (!isChecked) checkHooks();
  isChecked = true;
  assertProtected();
}

function installAllHooks(): string[] {
  isInstalled = true;
  const hooks = Object.entries({ ...createPathHooks(), ...createDescriptorHooks(), ...createOpenHooks() });
  for (const [name, hook] of hooks) if (name in binding) binding[name] = observable(name, hook);
  reloadFileReader();
  const jobs = hookWholeFileCalls();
  hookHttp2();
  hookDirectories();
  hookStreams();
  hookBlobs();
  hookWatchers();
  hookWorkingDirectory();
  hookModules();
  hookExitListeners();
  hookChildren();
  hookMockTimers();
  return [...hooks.map(([name]) => name), ...jobs];
}
