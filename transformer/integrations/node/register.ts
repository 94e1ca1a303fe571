/** `node --import unprivate/register`: rewrites the project's files as they are loaded. See docs/node.md. */
import path from 'node:path';
import { isMainThread, parentPort } from 'node:worker_threads';
import { requireOwnCode } from './require-own-code.js';

/** Set once a copy of this module has run in this thread. */
const REGISTERED = Symbol.for('unprivate.register');

function register(): void {
  if ('bun' in process.versions) {
    (require('../bun/plugin.js') as typeof import('../bun/plugin.js')).installBunPlugin();
  } else if ('deno' in process.versions) {
    (require('../deno/load-hook.js') as typeof import('../deno/load-hook.js')).installDenoHook();
  } else {
    const hooks = requireOwnCode(path.join(__dirname, 'install-hooks.js'), module);
    (hooks as typeof import('./install-hooks.js')).installHooks(__filename);
  }
}

// Node repeats `--require` in the thread of the import hooks, which has no port to a parent.
if ((isMainThread || parentPort) && !(REGISTERED in process)) {
  register();
  Object.defineProperty(process, REGISTERED, { value: true });
}
