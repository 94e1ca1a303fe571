/**
 * Where a config lists our AST transformer in ts-jest's own options, ts-jest makes the cache keys. All that it takes
 * from us is a name, with no word of which project it is for. So we extend the step that reads the name, in which it
 * makes the suffix of all its keys. `withUnprivate` does without this, since it makes a key for each file.
 * https://unpkg.com/ts-jest@29.4.15/dist/legacy/config/config-set.js (_resolveTsCacheDir, the same in 29.0.0)
 */
import { randomUUID } from 'node:crypto';
import { describeNamedModules } from '../../named-modules/index.js';
import { BUILD_ID, digest } from '../shared/cache.js';
import type { IntegrationOptions } from '../shared/options.js';
import { openProject } from './open-project.js';

interface ConfigSet {
  readonly rootDir: string;
  readonly resolvedTransformers: { before?: { name?: string; options?: IntegrationOptions }[] };
  cacheSuffix: string;
  _resolveTsCacheDir?(): void;
}

const NAME = `unprivate@${BUILD_ID}`;
const CONFIG_SET_FILE = /[\\/]ts-jest[\\/]dist[\\/].*config-set\.js$/;

const extended = new WeakSet<ConfigSet>();
let isKeyedByWrapper = false;

/** Runs `action`, in which a ts-jest that we wrap may read its options. */
export function withOwnKeys<T>(action: () => T): T {
  isKeyedByWrapper = true;
  try {
    return action();
  } finally {
    isKeyedByWrapper = false;
  }
}

/** ts-jest first reads the name while it loads its transformers, which is just before that step. */
export function nameForTsJest(): string {
  if (isKeyedByWrapper) return NAME;
  const files = Object.keys(require.cache).filter((file) => CONFIG_SET_FILE.test(file));
  const prototypes = files.map((file) => require.cache[file]!.exports.ConfigSet?.prototype as ConfigSet | undefined);
  const usable = prototypes.filter((prototype): prototype is ConfigSet => Boolean(prototype?._resolveTsCacheDir));
  usable.forEach(extendSuffix);
  // If ts-jest has changed, its cache is better cold than stale.
  return usable.length > 0 ? NAME : `${NAME}+${randomUUID()}`;
}

function extendSuffix(prototype: ConfigSet): void {
  if (extended.has(prototype)) return;
  extended.add(prototype);
  const makeSuffix = prototype._resolveTsCacheDir!;
  prototype._resolveTsCacheDir = function (this: ConfigSet) {
    makeSuffix.call(this);
    if (isKeyedByWrapper) return;
    for (const { name, options = {} } of this.resolvedTransformers.before ?? []) {
      if (!name?.startsWith(NAME)) continue;
      this.cacheSuffix = digest(this.cacheSuffix, describeProject(this.rootDir, options)).toString('hex');
    }
  };
}

/** All that chooses the files to rewrite: the options beside our name, those in a tsconfig, and what tests name. */
function describeProject(rootDir: string, options: IntegrationOptions): string {
  const project = openProject(rootDir, options);
  const tsconfigs = [project.config, ...project.referencesOf(project.config)];
  const entries = tsconfigs.map((tsconfig) => [tsconfig.file, tsconfig.options.plugins]);
  return JSON.stringify([options, entries, describeNamedModules(project)]);
}
