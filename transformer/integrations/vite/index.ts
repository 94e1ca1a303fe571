import type { IntegrationOptions } from '../shared/options.js';
import { createRewritePlugins } from './rewrite-plugins.js';
import type { Plugin } from './types.js';

/**
 * The rewrite for Vitest, without the hooks that `unprivate/vitest` adds. It is off in `vite build` and in the
 * development server.
 * @example
 * export default defineConfig({ plugins: [unprivate()] });
 */
function unprivate(options: IntegrationOptions = {}): Plugin[] {
  return createRewritePlugins(options);
}

export = unprivate;
