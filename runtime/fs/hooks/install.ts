import { syncBuiltinESMExports } from 'node:module';
import type { FsSnapshot } from '../fs-snapshot.js';
import { binding } from '../host/binding.js';
import { reloadFileReader } from '../host/internals.js';
import { rememberOriginals } from '../host/original-functions.js';
import { hookBlobs } from './blobs.js';
import { descriptorRoutes } from './descriptor-calls.js';
import { hookDirectories } from './directories.js';
import { hookExitListeners } from './exit-listeners.js';
import { hookHttp2 } from './http2.js';
import { hookModules } from './modules.js';
import { observable } from './observe.js';
import { openRoutes } from './open-calls.js';
import { pathRoutes } from './path-calls.js';
import { assertProtected } from './refusal.js';
import { checkHooks } from './self-check.js';
import { hookStreams } from './streams.js';
import { refuseUnknownCalls } from './unknown-calls.js';
import { hookWatchers } from './watchers.js';
import { hookWholeFileCalls } from './whole-files.js';
import { hookWorkingDirectory } from './working-directory.js';

let isInstalled = false;
let isChecked = false;

/**
 * The hooks go in once and stay: descriptors and work in flight outlive a release, and must still be caught.
 * With no overlay, each hands its call straight on.
 */
export function installHooks(snapshot?: FsSnapshot): void {
  if (!isInstalled) rememberOriginals(snapshot);
  refuseUnknownCalls(isInstalled ? [] : installRoutes());
  if (!isChecked) checkHooks();
  isChecked = true;
  assertProtected();
}

function installRoutes(): string[] {
  isInstalled = true;
  const routes = Object.entries({ ...pathRoutes(), ...descriptorRoutes(), ...openRoutes() });
  for (const [name, route] of routes) if (name in binding) binding[name] = observable(name, route);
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
  syncBuiltinESMExports();
  return [...routes.map(([name]) => name), ...jobs];
}
