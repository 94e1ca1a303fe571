import { runInThisContext } from 'node:vm';

/** Where StreamWrapper keeps its engine, once a test has used it in this thread. */
const ENGINE = Symbol.for('unprivate.fs');

const realProcess = runInThisContext('process') as { [ENGINE]?: { bypass<T>(action: () => T): T } };

export function mayBeOverridden(): boolean {
  return realProcess[ENGINE] !== undefined;
}

/** Runs work of our own, such as reading a tsconfig or writing the cache, out of sight of a test's file overrides. */
export function onRealDisk<T>(action: () => T): T {
  const engine = realProcess[ENGINE];
  return engine ? engine.bypass(action) : action();
}
