import { compile, needsTransformer } from '../compile/compile.js';
import type { HostOptions } from '../options.js';
import { isJavaScript, needsCompiler } from '../paths.js';
import { Project } from '../project/project.js';
import { redecode } from '../read-source.js';
import { unmapGuards } from '../unmap-guards.js';

/** The part of Vite's `Plugin` that we fill, so that these types need no Vite. */
interface Plugin {
  name: string;
  enforce: 'pre' | 'post';
  apply(config: unknown, environment: { command: string }): boolean;
  configResolved?(config: { root: string; test?: object }): void;
  watchChange?(file: string): void;
  transform(code: string, id: string): { code: string; map: string | null } | undefined;
}

/**
 * The plugin for Vitest. It is off in `vite build` and in the development server.
 * @example
 * export default defineConfig({ plugins: [unprivate()] });
 */
function unprivate(options: HostOptions = {}): Plugin[] {
  const apply: Plugin['apply'] = (_config, { command }) => command === 'serve' && process.env.VITEST !== undefined;
  return [
    { ...createCompiler(options), apply },
    { name: 'unprivate:coverage', enforce: 'post', apply, transform: unmapGuards },
  ];
}

function createCompiler(options: HostOptions): Omit<Plugin, 'apply'> {
  let project: Project;
  return {
    name: 'unprivate',
    // Before Vite strips the types, and `private` with them.
    enforce: 'pre',
    configResolved({ root, test }) {
      project = new Project(root, options);
      if (test) inlineDependencies(test, project.dependencies);
    },
    watchChange(file) {
      if (/tsconfig[^/]*\.json$/.test(file)) project = new Project(project.dir, options);
    },
    transform(text, id) {
      const [file = '', query = ''] = id.split('?');
      const isCode = (needsCompiler(file) || isJavaScript(file)) && !/\b(raw|url)\b/.test(query);
      if (!isCode || id.startsWith('\0')) return undefined;
      const source = redecode(text, file);
      if (!needsTransformer(project, file, source)) return source === text ? undefined : { code: source, map: null };
      const format = needsCompiler(file) ? 'module' : undefined;
      const { code, map } = compile(project, { file, source, format, runner: 'vite' });
      return { code, map: map || null };
    },
  };
}

/** Vitest leaves dependencies to Node, past all plugins, unless it is told to inline them. */
function inlineDependencies(test: { server?: { deps?: { inline?: true | unknown[] } } }, globs: string[]): void {
  if (globs.length === 0) return;
  const { makeRe } = require('picomatch') as typeof import('picomatch');
  const patterns = globs.map((glob) => makeRe(`**/${glob.replace(/\/$/, '')}{,/**}`, { dot: true }));
  const deps = ((test.server ??= {}).deps ??= {});
  if (deps.inline !== true) deps.inline = [...(deps.inline ?? []), ...patterns];
}

export = unprivate;
