import { realm } from './loader.js';

/**
 * The native functions that start a synchronous child process (`spawn`) and a worker thread (`startThread`). If a
 * release of Node removes one of these bindings, strict overrides fail to be set.
 */
export function findChildStarters(): { syncSpawner: object; workerPrototype: object } {
  return {
    syncSpawner: realm.internalBinding<object>('spawn_sync'),
    workerPrototype: realm.internalBinding<{ Worker: { prototype: object } }>('worker').Worker.prototype,
  };
}
