/** `node --import unprivate/register`: rewrites the project's files as Node loads them. See docs/node.md. */
import { isMainThread, parentPort } from 'node:worker_threads';
import { Project } from '../project/project.js';
import { installImportHooks } from './install-import-hooks.js';
import { isRequireLoaderPresent } from './other-loaders.js';
import { installRequireHooks } from './require-hooks.js';
import { preloadInWorkers } from './workers.js';

/** Set once a copy of this module has run in this thread. */
const REGISTERED = Symbol.for('unprivate.register');

function register(): void {
  if ('bun' in process.versions) {
    return (require('../bun/plugin.js') as typeof import('../bun/plugin.js')).installBunPlugin();
  }
  const project = new Project(process.cwd());
  if ('deno' in process.versions) {
    return (require('../deno/load-hook.js') as typeof import('../deno/load-hook.js')).installDenoHook(project);
  }
  // A loader that is there has chosen how it maps stack traces, and @swc-node/register fails if that changes.
  if (!isRequireLoaderPresent()) process.setSourceMapsEnabled(true);
  installRequireHooks(project);
  installImportHooks(project);
  preloadInWorkers(__filename);
}

// Node repeats `--require` in the thread of the import hooks, which has no port to a parent.
if ((isMainThread || parentPort) && !(REGISTERED in process)) {
  register();
  Object.defineProperty(process, REGISTERED, { value: true });
}
