import type { Plugin } from './types.js';

/** Turns a plugin on under Vitest, and off in `vite build` and in the development server. */
export const apply: Plugin['apply'] = (_config, { command }) => command === 'serve' && process.env.VITEST !== undefined;
