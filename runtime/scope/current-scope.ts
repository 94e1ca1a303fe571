import { AsyncLocalStorage } from 'node:async_hooks';
import { rootScope, type Scope } from './scope.js';

let storage: AsyncLocalStorage<Scope> | undefined;

/** Runs `action`, and the asynchronous work that it starts, as part of `scope`. */
export function runInScope<T>(scope: Scope, action: () => T): T {
  if (AsyncLocalStorage) storage ??= new AsyncLocalStorage();
  return storage ? storage.run(scope, action) : action();
}

/**
 * The test or suite that owns what the running code creates. It has `ended` only for code that a test left running
 * when it timed out.
 */
export function currentScope(): Scope {
  let scope = findStartingScope();
  while (scope.kind === 'suite' && scope.running.size === 1) [scope] = scope.running as unknown as [Scope];
  return scope;
}

/** Whether the running code is to see what `owner` made: its own test made it, or a test or suite around that. */
export function isVisible(owner: Scope): boolean {
  if (owner.ended) return false;
  let scope = findStartingScope();
  while (scope.running.size === 1) [scope] = scope.running as unknown as [Scope];
  return owner.encloses(scope);
}

/**
 * The scope that started the running code. A server or a connection pool may outlive the test that started it and
 * serve later ones, so the search goes on in the enclosing suite. Callers then step down to the test that is running.
 */
function findStartingScope(): Scope {
  let scope = storage?.getStore() ?? rootScope;
  while (scope.ended && !scope.timedOut) scope = scope.parent!;
  return scope;
}
