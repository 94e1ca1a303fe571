/** Adds to the key of each module in the cache that Vitest keeps on disk (`fsModuleCache`). */
import type { ConfigureVitestContext, KeyGenerator, Vitest } from './types.js';

/** Vitest 4 has the function under its experimental name, and earlier versions have no such cache. */
export function addToCacheKeys(context: ConfigureVitestContext, generator: KeyGenerator): void {
  (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(generator);
}

/**
 * What Vitest would pass to `configureVitest`, for a plugin that is added after it has called that hook.
 * See defineCacheKeyGenerator in https://unpkg.com/browse/vitest@4.1.12/dist/chunks/ and in that of 5.1.2 (cli-api.*.js).
 */
export function createLateContext(vitest: Vitest, projectConfig: object): ConfigureVitestContext {
  const modules = vitest.cache?._modules;
  if (modules?.defineCacheKeyGenerator) {
    return {
      vitest,
      defineCacheKeyGenerator: (generator) => modules.defineCacheKeyGenerator!(projectConfig, generator),
    };
  }
  const shared = vitest._fsCache;
  if (shared?.defineCacheKeyGenerator) {
    return { vitest, defineCacheKeyGenerator: (generator) => shared.defineCacheKeyGenerator!(generator) };
  }
  if (!Reflect.get(projectConfig, 'fsModuleCache')) return { vitest };
  throw new Error(
    `unprivate: cannot key the module cache of Vitest ${vitest.version} for a project that does not list the plugin.\n` +
      '  Add unprivate() to the plugins of each project, or set "fsModuleCache" to false.',
  );
}
