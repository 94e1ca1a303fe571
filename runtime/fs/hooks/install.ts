import { syncBuiltinESMExports } from 'node:module';
import { binding } from '../host/binding.js';
import { hookBlobs } from './blobs.js';
import { hookCopyFilter } from './copy-filter.js';
import { descriptorRoutes } from './descriptor-calls.js';
import { hookDirectories } from './directories.js';
import { hookExitListeners } from './exit-listeners.js';
import { hookJobs } from './jobs.js';
import { hookModules } from './modules.js';
import { openRoutes } from './open-calls.js';
import { pathRoutes } from './path-calls.js';
import { hookReadFile } from './read-file.js';
import { hookStreams } from './streams.js';
import { refuseUnknownCalls } from './unknown-calls.js';
import { hookWatchers } from './watchers.js';
import { hookWorkingDirectory } from './working-directory.js';

let isInstalled = false;

/**
 * The hooks go in once and stay: descriptors and work in flight outlive a release, and must still be caught.
 * With no overlay, each hands its call straight on.
 */
export function installHooks(): void {
  refuseUnknownCalls(isInstalled ? [] : installRoutes());
}

function installRoutes(): string[] {
  isInstalled = true;
  hookReadFile();
  const routes = Object.entries({ ...pathRoutes(), ...descriptorRoutes(), ...openRoutes() });
  for (const [name, route] of routes) if (name in binding) binding[name] = route;
  hookJobs();
  hookDirectories();
  hookStreams();
  hookCopyFilter();
  hookBlobs();
  hookWatchers();
  hookWorkingDirectory();
  hookModules();
  hookExitListeners();
  syncBuiltinESMExports();
  return routes.map(([name]) => name);
}
