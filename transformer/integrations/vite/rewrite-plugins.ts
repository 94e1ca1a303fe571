import path from 'node:path';
import { digest } from '../shared/cache.js';
import type { IntegrationOptions } from '../shared/options.js';
import { Project } from '../shared/project/project.js';
import { rewriteKey } from '../shared/rewrite-file.js';
import { apply } from './apply.js';
import { createCoveragePlugin, moveBeforeInstrumenter } from './coverage-plugin.js';
import { inlineModules, toPatterns } from './inline-modules.js';
import { rewriteModule } from './rewrite-module.js';
import type { Plugin, ResolvedConfig } from './types.js';

export interface RewriteApi {
  /** Matches the files of the dependencies that `include` names. */
  dependencies: RegExp[];
}

export function isRewritePlugin({ name }: Plugin): boolean {
  return name === 'unprivate';
}

/** Returns the plugin that runs before the project's compiler, and the one that runs after it. */
export function createRewritePlugins(options: IntegrationOptions): [rewrite: Plugin, coverage: Plugin] {
  let project: Project | undefined;
  let cacheDir: string;
  const api: RewriteApi = { dependencies: [] };

  const coverage = createCoveragePlugin(() => project !== undefined);

  const rewrite: Plugin = {
    name: 'unprivate',
    enforce: 'pre',
    api,
    apply,
    configResolved(config: ResolvedConfig) {
      // A project can inherit the plugin and also list it. Its own copy comes last, and its options win.
      if (config.plugins.findLast(isRewritePlugin) !== rewrite) return;
      project = new Project(config.root, options);
      cacheDir = `${config.cacheDir}/`;
      // Vitest's module cache on disk is keyed by the names of the plugins.
      const key = digest(JSON.stringify(options), rewriteKey(project, path.join(config.root, 'index.ts')));
      coverage.name += `:${key.toString('hex', 0, 8)}`;
      moveBeforeInstrumenter(config.plugins, coverage);
      api.dependencies = toPatterns(project.dependencies);
      if (config.test) inlineModules(((config.test.server ??= {}).deps ??= {}), api.dependencies);
    },
    watchChange(file) {
      if (project && /tsconfig[^/]*\.json$/.test(file)) project = new Project(project.dir, options);
    },
    transform: {
      // Before any other plugin strips the types, and `private` with them.
      order: 'pre',
      handler: (code, id) => (project && !id.startsWith(cacheDir) ? rewriteModule(project, code, id) : undefined),
    },
  };
  return [rewrite, coverage];
}
