import { realProcess } from '../../shared/main-context.js';
import { UnprivateError } from '../errors.js';
import { loadLate } from '../load-late.js';

type Engine = typeof import('./_internals/engine.js');

const ENGINE = Symbol.for('unprivate.fs');

/** The engine, if any copy of this package has loaded it in this thread. */
export function loadedEngine(): Engine | undefined {
  return globalThis.process?.versions?.node ? (realProcess() as { [ENGINE]?: Engine })[ENGINE] : undefined;
}

/**
 * A thread has one `fs`, so it gets one engine. Node's own loader loads it: under Jest it has to outlive the test
 * file's context, and must not see mocked modules.
 */
export function loadEngine(): Engine {
  const loaded = loadedEngine();
  if (loaded) return loaded;
  if (!realProcess().getBuiltinModule) {
    throw new UnprivateError(`StreamWrapper does not work on Node ${realProcess().version}.`, {
      hint: 'It needs Node 20.19 or a later Node 20, or Node 22.3 or later.',
    });
  }
  const nativeRequire = realProcess().getBuiltinModule('module').createRequire(__filename);
  const engine = loadLate(() => nativeRequire(require.resolve('./engine.js'))) as Engine;
  // Not a plain value, which Jest would copy deeply along with `process`.
  Object.defineProperty(realProcess(), ENGINE, { get: () => engine });
  return engine;
}
