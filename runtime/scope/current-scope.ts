import { AsyncLocalStorage } from 'node:async_hooks';
import { rootScope, type Scope } from './scope.js';

let storage: AsyncLocalStorage<Scope> | undefined;

/**
 * Makes scopes follow asynchronous work from now on. Before Node 24 that slows down every `await` in the process, so it
 * waits until a test imports this package. A browser has no async context, and tests there must run one at a time.
 */
export function trackAsyncContext(): void {
  if (AsyncLocalStorage) storage ??= new AsyncLocalStorage();
}

/** Whether tests that overlap can be told apart. */
export function isTrackingAsyncContext(): boolean {
  return storage !== undefined;
}

/** Runs `action`, and the asynchronous work that it starts, as part of `scope`. */
export function runInScope<T>(scope: Scope, action: () => T): T {
  if (!storage) return action();
  scope.hasAsyncContext = true;
  return storage.run(scope, action);
}

/**
 * The test or suite that owns what the running code creates. It has `ended` only for code that a test left running
 * when it timed out.
 */
export function currentScope(): Scope {
  let scope = startingScope();
  while (scope.kind === 'suite' && scope.running.size === 1) [scope] = scope.running as unknown as [Scope];
  return scope;
}

/** The test whose stubs and files the running code sees. Unlike `currentScope`, it may be a subtest of the caller. */
export function innermostScope(): Scope {
  let scope = startingScope();
  while (scope.running.size === 1) [scope] = scope.running as unknown as [Scope];
  return scope;
}

/** Whether the running code is to see what `owner` made: its own test made it, or a test or suite around that. */
export function isVisible(owner: Scope): boolean {
  return owner === rootScope || (!owner.ended && owner.encloses(innermostScope()));
}

/**
 * The scope that started the running code. A server or a connection pool may outlive the test that started it and
 * serve later ones, so the search goes on in the enclosing suite. Callers then step down to the test that is running.
 */
export function startingScope(): Scope {
  let scope = storage?.getStore() ?? rootScope;
  while (scope.ended && !scope.timedOut) scope = scope.parent!;
  return scope;
}
