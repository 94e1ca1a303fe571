import { realProcess } from '../../../shared/main-context.js';

/** Where StreamWrapper keeps its engine, once a test has used it in this thread. */
const ENGINE = Symbol.for('unprivate.fs');

const holder = realProcess() as { [ENGINE]?: { bypass<T>(action: () => T): T } };

export function mayBeOverridden(): boolean {
  return holder[ENGINE] !== undefined;
}

/** Runs work of our own, such as reading a tsconfig or writing the cache, out of sight of a test's file overrides. */
export function onRealDisk<T>(action: () => T): T {
  const engine = holder[ENGINE];
  return engine ? engine.bypass(action) : action();
}
