import path from 'node:path';
import { rescanTests } from '../../named-modules/index.js';
import type { IntegrationOptions } from '../shared/options.js';
import { Project } from '../shared/project/project.js';
import { rewriteKey } from '../shared/rewrite-file.js';
import { apply } from './apply.js';
import { createCoveragePlugin, moveBeforeInstrumenter } from './coverage-plugin.js';
import { inlineModules, toPatterns } from './inline-modules.js';
import { addToCacheKeys } from './module-cache.js';
import { rewriteModule } from './rewrite-module.js';
import type { ConfigureVitestContext, Plugin, ResolvedConfig, Vitest } from './types.js';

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
  let vitest: Vitest | undefined;
  /** The key with which each file was last transformed, or taken from Vitest's cache. */
  const keys = new Map<string, string>();
  const api: RewriteApi = { dependencies: [] };

  const coverage = createCoveragePlugin(() => project !== undefined);

  function noteKey(id: string): string | undefined {
    const file = id.split('?')[0]!;
    if (!project || !path.isAbsolute(file)) return undefined;
    keys.set(file, rewriteKey(project, file));
    return keys.get(file);
  }

  /** An edit to a test or a tsconfig can change the rewrite of other files, which the watcher would keep as they are. */
  function refresh(changed: string): void {
    if (!project) return;
    if (/tsconfig[^/]*\.json$/.test(changed)) project = new Project(project.dir, options);
    rescanTests(project);
    for (const [file, key] of keys) if (noteKey(file) !== key) vitest?.invalidateFile(file);
  }

  /** A tsconfig is often broken while it is being edited, and that must not end the watcher. */
  function refreshSafely(changed: string): void {
    try {
      refresh(changed);
    } catch (error) {
      console.error((error as Error).message);
    }
  }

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
      moveBeforeInstrumenter(config.plugins, coverage);
      api.dependencies = toPatterns(project.dependencies);
      if (config.test) inlineModules(((config.test.server ??= {}).deps ??= {}), api.dependencies);
    },
    configureVitest(context: ConfigureVitestContext) {
      ({ vitest } = context);
      addToCacheKeys(context, ({ id }) => noteKey(id));
      // Only the root's Vite server has a watcher.
      if (vitest.config.watch) vitest.vite.watcher.on('all', (_event, file) => refreshSafely(file));
    },
    // Vitest before 3.1 has no `configureVitest`.
    watchChange: (file) => (vitest ? undefined : refresh(file)),
    transform: {
      // Before any other plugin strips the types, and `private` with them.
      order: 'pre',
      handler(code, id) {
        if (!project || id.startsWith(cacheDir)) return undefined;
        if (vitest?.config.watch) noteKey(id);
        return rewriteModule(project, code, id);
      },
    },
  };
  return [rewrite, coverage];
}
