import { mapConfig } from '../shared/map-config.js';
import type { IntegrationOptions } from '../shared/options.js';
import { createHooksPlugin } from './hooks-plugin.js';
import { createRewritePlugins } from './rewrite-plugins.js';
import type { Plugin, UserConfig } from './types.js';

/**
 * The plugin for Vitest. It turns on the rewrite and the hooks that end each test, in every project. It is off in
 * `vite build` and in the development server.
 * @example
 * export default defineConfig({ plugins: [unprivate()] });
 */
function unprivate(options: IntegrationOptions = {}): Plugin[] {
  return [...createRewritePlugins(options), createHooksPlugin(options)];
}

/**
 * Adds the plugin to a config whose `plugins` are not written out.
 * @param config An object, a promise of one, or a function that returns either.
 * @example
 * export default withUnprivate(sharedConfig);
 */
unprivate.withUnprivate = function <Config extends object>(config: Config, options: IntegrationOptions = {}): Config {
  const add = (given: UserConfig): UserConfig => ({
    ...given,
    plugins: [...(given.plugins ?? []), unprivate(options)],
  });
  return mapConfig(config, add) as Config;
};

export = unprivate;

// Node finds the named exports of CommonJS by reading its text, and this is a form that it recognises.
module.exports.withUnprivate = unprivate.withUnprivate;
