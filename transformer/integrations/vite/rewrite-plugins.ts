import path from 'node:path';
import { isRewritten } from '../../rewrite/helpers.js';
import { digest } from '../cache.js';
import type { HostOptions } from '../options.js';
import { Project } from '../project/project.js';
import { rewriteKey } from '../rewrite-file.js';
import { inlineModules, toPatterns } from './inline-modules.js';
import { rewriteModule } from './rewrite-module.js';
import type { Plugin, ResolvedConfig } from './types.js';

export interface RewriteApi {
  /** Matches the files of the dependencies that `include` names. */
  dependencies: RegExp[];
}

export const apply: Plugin['apply'] = (_config, { command }) => command === 'serve' && process.env.VITEST !== undefined;

export function isRewritePlugin({ name }: Plugin): boolean {
  return name === 'unprivate';
}

/** Returns the plugin that runs before the project's compiler, and the one that runs after it. */
export function createRewritePlugins(options: HostOptions): [rewrite: Plugin, coverage: Plugin] {
  let project: Project | undefined;
  let cacheDir: string;
  const api: RewriteApi = { dependencies: [] };

  const coverage: Plugin = {
    name: 'unprivate:coverage',
    enforce: 'post',
    apply,
    transform: {
      handler(code) {
        if (!project || !isRewritten(code)) return undefined;
        const { separateAddedCode } =
          require('../separate-added-code.js') as typeof import('../separate-added-code.js');
        return separateAddedCode(code, this.getCombinedSourcemap());
      },
    },
  };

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
      coverage.name = `unprivate:coverage:${key.toString('hex', 0, 8)}`;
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

/** The plugin must see the code after the last compiler has printed it, and before Istanbul adds its counters. */
export function moveBeforeInstrumenter(plugins: Plugin[], plugin: Plugin): void {
  const isInstrumenter = ({ name }: Plugin): boolean => name === 'vitest:coverage-transform';
  if (!plugins.some(isInstrumenter)) return;
  if (plugins.includes(plugin)) plugins.splice(plugins.indexOf(plugin), 1);
  plugins.splice(plugins.findIndex(isInstrumenter), 0, plugin);
}
