import type { Plugin, UserConfig } from './types.js';

/** Turns a plugin on under Vitest, and off in `vite build` and in the development server. */
export const apply: Plugin['apply'] = (config, { command }) => command === 'serve' && isVitest(config as UserConfig);

/** The `vitest` command and `startVitest()` set the variable. `createVitest()` does not, but it adds its own plugins. */
function isVitest({ plugins = [] }: UserConfig): boolean {
  const isOfVitest = (plugin: unknown): boolean => /^vitest(:|$)/.test(Object(plugin).name);
  return process.env.VITEST !== undefined || plugins.flat(Infinity).some(isOfVitest);
}
