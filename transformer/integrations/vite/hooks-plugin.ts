import fs from 'node:fs';
import path from 'node:path';
import type { IntegrationOptions } from '../shared/options.js';
import { apply } from './apply.js';
import type { Plugin, ResolvedConfig, TestConfig, UserConfig } from './types.js';

export const HOOKS_PLUGIN = 'unprivate:hooks';

/** Adds the setup file that has the hooks. In a root config with projects, it also adds `global-setup`. */
export function createHooksPlugin(options: IntegrationOptions): Plugin {
  return {
    name: HOOKS_PLUGIN,
    apply,
    api: { options },
    configResolved: allowOwnFiles,
    config(config: UserConfig) {
      const test = (config.test = { ...config.test });
      addSetupFile(test);
      if (test.projects ?? test.workspace ?? findWorkspaceFile(test.root ?? config.root ?? '.')) {
        test.globalSetup = prepend(path.join(__dirname, 'global-setup.js'), test.globalSetup);
      }
      // In browser mode Vite would find the package in the middle of the run, bundle it, and reload the page.
      const exclude = [...(config.optimizeDeps?.exclude ?? []), 'unprivate'];
      config.optimizeDeps = { ...config.optimizeDeps, exclude };
    },
  };
}

export function addSetupFile(test: TestConfig): void {
  test.setupFiles = prepend(require.resolve('unprivate/vitest-setup'), test.setupFiles);
}

/** For jsdom and browsers, Vite serves only files of the workspace, and this package can be installed above it. */
export function allowOwnFiles({ server }: ResolvedConfig): void {
  server?.fs.allow.push(toVitePath(path.join(__dirname, '../../..')));
}

function toVitePath(file: string): string {
  return file.replaceAll(path.sep, '/');
}

function prepend(file: string, files: string | string[] = []): string[] {
  return [...new Set([toVitePath(file), ...[files].flat()])];
}

/** Vitest 3 also reads its projects from a file beside the config. */
function findWorkspaceFile(root: string): string | undefined {
  return fs.existsSync(root)
    ? fs.readdirSync(root).find((name) => /^vitest\.(workspace|projects)\./.test(name))
    : undefined;
}
