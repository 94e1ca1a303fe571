/**
 * Carries the plugin from the root config to the projects that do not inherit it. Vitest has no hook for that, and
 * changing the entries of `projects` would change how it names and configures them. So this file runs as a global
 * setup, when the projects are resolved and no test has loaded, and adds the plugins to their Vite servers.
 */
import type { IntegrationOptions } from '../shared/options.js';
import { moveBeforeInstrumenter } from './coverage-plugin.js';
import { addSetupFile, allowOwnFiles, createHooksPlugin, HOOKS_PLUGIN } from './hooks-plugin.js';
import { inlineModules } from './inline-modules.js';
import { createLateContext } from './module-cache.js';
import { createRewritePlugins, isRewritePlugin, type RewriteApi } from './rewrite-plugins.js';
import type { DependencyOptions, Plugin, ResolvedConfig, TestConfig, Vitest } from './types.js';

/** What transforms modules: an environment since Vite 6, and before that the server itself. */
interface Environment {
  plugins?: Plugin[];
  pluginContainer: { getSortedPlugins(hook: 'transform'): Plugin[] };
  moduleGraph: { invalidateAll(): void };
}

interface Server extends Environment {
  config: ResolvedConfig;
  environments?: Record<string, Environment>;
}

interface TestProject {
  config: TestConfig;
  vite: Server;
  options?: { plugins?: unknown[] };
  /** The project that an instance of a browser belongs to. */
  _parent?: TestProject;
  /** Since Vitest 4, this has its own copy of `server.deps`. */
  _resolver?: { options: DependencyOptions };
  vitest: Vitest & { vite: Server; projects: TestProject[] };
}

function setup({ vitest }: TestProject): void {
  const root = vitest.vite.config.plugins.findLast(({ name }) => name === HOOKS_PLUGIN);
  if (!root) return;
  const { options } = root.api as { options: IntegrationOptions };
  for (const project of vitest.projects) {
    const { config, vite, _resolver: resolver } = project;
    if (!vite.config.plugins.some(isRewritePlugin)) {
      const rewrite = addPlugins(vite, options);
      rewrite.configureVitest!(createLateContext(vitest, config));
      // In browser mode, Vitest 3 and 4 later start a second Vite server from these options.
      const inline = (project._parent ?? project).options;
      if (inline)
        inline.plugins = [...(inline.plugins ?? []), createRewritePlugins(options), createHooksPlugin(options)];
    }
    allowOwnFiles(vite.config);
    addSetupFile(config);
    // Node would run the setup file only once, and without `isolate` each test file needs it to run again.
    const { dependencies } = vite.config.plugins.findLast(isRewritePlugin)!.api as RewriteApi;
    inlineModules(resolver?.options ?? config.server?.deps ?? {}, [/\/runners\/vitest-setup\.mjs$/, ...dependencies]);
  }
}

/** Returns the one that rewrites. */
function addPlugins(server: Server, options: IntegrationOptions): Plugin {
  const [rewrite, coverage] = createRewritePlugins(options);
  const { root, cacheDir } = server.config;
  rewrite.configResolved!({ root, cacheDir, plugins: [rewrite] } satisfies ResolvedConfig);
  const environments = server.environments ? Object.values(server.environments) : [server];
  // Vite sorts the plugins once for each hook and keeps the list. Vitest keys its module cache by the other lists.
  const sorted = environments.map(({ pluginContainer }) => pluginContainer.getSortedPlugins('transform'));
  for (const plugins of new Set([
    ...sorted,
    ...environments.map((each) => each.plugins ?? []),
    server.config.plugins,
  ])) {
    plugins.unshift(rewrite);
    moveBeforeInstrumenter(plugins, coverage);
  }
  // `vitest related` and `--changed` have transformed modules already, to find their imports.
  for (const { moduleGraph } of environments) moduleGraph.invalidateAll();
  return rewrite;
}

export = setup;
