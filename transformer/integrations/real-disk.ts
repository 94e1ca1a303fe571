import { runInThisContext } from 'node:vm';

/** Where StreamWrapper keeps its engine, once a test has used it in this thread. */
const ENGINE = Symbol.for('unprivate.fs');

const host = runInThisContext('process') as { [ENGINE]?: { bypass<T>(action: () => T): T } };

export function mayBeOverridden(): boolean {
  return host[ENGINE] !== undefined;
}

/** Runs work of our own, such as reading a tsconfig or writing the cache, out of sight of a test's file overrides. */
export function onRealDisk<T>(action: () => T): T {
  const engine = host[ENGINE];
  return engine ? engine.bypass(action) : action();
}
