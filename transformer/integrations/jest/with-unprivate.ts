import path from 'node:path';
import { mapConfig } from '../shared/map-config.js';
import type { IntegrationOptions } from '../shared/options.js';
import { findConfigFolder } from './config-folder.js';
import { readPreset } from './preset.js';
import { wrapProjectPaths } from './project-paths.js';
import { replaceRootDir } from './resolve-module.js';
import type { JestConfig, JestOptions, TransformEntry } from './types.js';

const DEFAULT_TRANSFORM = { '\\.[jt]sx?$': 'babel-jest' };

/** Matches the code that Jest can run with no transformer. It comes last, so it gets only what no other pattern does. */
const UNCOMPILED = '\\.([cm]?js|[cm]?ts)$';

// A path works in every project, including one whose folder cannot resolve the name of this package.
const TRANSFORMER = path.join(__dirname, 'index.js');

/**
 * Adds unprivate to a Jest config. Each of the config's transformers still compiles its files, after the rewrite.
 * @param config An object, a promise of one, or a function that returns either.
 * @example
 * module.exports = withUnprivate({ preset: 'ts-jest' });
 */
export function withUnprivate<Config extends object>(config: Config, options: IntegrationOptions = {}): Config {
  const folder = findConfigFolder();
  return mapConfig<JestConfig>(config, (root) => wrapRoot(root, folder, options)) as Config;
}

function wrapRoot(config: JestConfig, folder: string, options: IntegrationOptions): JestConfig {
  const rootDir = path.resolve(folder, config.rootDir ?? '.');
  const wrapped = { ...wrapProject(config, rootDir, options) };
  const projects = config.projects ?? (config.preset ? readPreset(config.preset, rootDir).projects : undefined);
  if (!projects) return wrapped;
  // Jest takes the `rootDir` of a project from the working directory, unless it starts with <rootDir>.
  const wrap = (project: JestConfig): JestConfig =>
    wrapProject(project, path.resolve(replaceRootDir(project.rootDir ?? folder, folder)), options);
  wrapped.projects = projects.map((project) => (typeof project === 'string' ? project : wrap(project)));
  return projects.some((project) => typeof project === 'string') ? wrapProjectPaths(wrapped, rootDir, wrap) : wrapped;
}

function wrapProject(config: JestConfig, rootDir: string, options: IntegrationOptions): JestConfig {
  const setup = require.resolve('unprivate/jest-setup');
  const own = config.transform;
  const setupFiles = config.setupFilesAfterEnv ?? [];
  if (own && setupFiles.includes(setup) && Object.values(own).every(isOurs)) return config;
  const inherited = config.preset ? readPreset(config.preset, rootDir).transform : undefined;
  // The first pattern that matches is used. As in Jest, the config's patterns come before the preset's, and win.
  const transform = own || inherited ? { ...own, ...inherited, ...own } : DEFAULT_TRANSFORM;
  const entries = Object.entries(transform).map(([pattern, entry]) => [pattern, wrapEntry(entry, options)] as const);
  const wrapped: Record<string, TransformEntry> = Object.fromEntries(entries);
  wrapped[UNCOMPILED] ??= [TRANSFORMER, { ...options, transformer: false }];
  return { ...config, transform: wrapped, setupFilesAfterEnv: [...new Set([setup, ...setupFiles])] };
}

function wrapEntry(entry: TransformEntry, options: IntegrationOptions): TransformEntry {
  const own = isOurs(entry) ? (Array.isArray(entry) ? (entry[1] as JestOptions) : {}) : { transformer: entry };
  return [TRANSFORMER, { ...options, ...own }];
}

function isOurs(entry: TransformEntry): boolean {
  const name = Array.isArray(entry) ? entry[0] : entry;
  return name === 'unprivate/jest' || name === TRANSFORMER;
}
