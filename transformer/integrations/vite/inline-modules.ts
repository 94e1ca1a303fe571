/** Vitest leaves the files of node_modules to Node, past all plugins, unless `server.deps.inline` names them. */
import type { DependencyOptions } from './types.js';

export function inlineModules(options: DependencyOptions, patterns: RegExp[]): void {
  if (options.inline !== true && patterns.length > 0) options.inline = [...(options.inline ?? []), ...patterns];
}

/** @param globs Paths from `node_modules` on, which match wherever the package manager has put the package. */
export function toPatterns(globs: string[]): RegExp[] {
  return globs.map((glob) => {
    const { makeRe } = require('picomatch') as typeof import('picomatch');
    return makeRe(`**/${glob.replace(/\/$/, '')}{,/**}`, { dot: true });
  });
}
