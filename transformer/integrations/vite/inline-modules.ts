/** Vitest leaves the files of node_modules to Node, past all plugins, unless `server.deps.inline` names them. */
import type { TestConfig } from './types.js';

export function inlineModules(test: TestConfig, patterns: RegExp[]): void {
  if (patterns.length === 0) return;
  const deps = ((test.server ??= {}).deps ??= {});
  // Once a project is resolved, Vitest holds on to this very array.
  if (deps.inline !== true) (deps.inline ??= []).push(...patterns);
}

/** @param globs Paths from `node_modules` on, which match wherever the package manager has put the package. */
export function toPatterns(globs: string[]): RegExp[] {
  return globs.map((glob) => {
    const { makeRe } = require('picomatch') as typeof import('picomatch');
    return makeRe(`**/${glob.replace(/\/$/, '')}{,/**}`, { dot: true });
  });
}
