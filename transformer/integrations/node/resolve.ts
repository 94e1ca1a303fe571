/** Finds what TypeScript would: a source by the name of its output or with no extension, and `paths`. */
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDependency, isFile, needsCompiler } from '../paths.js';
import { isObject } from '../project/json-file.js';
import type { Project } from '../project/project.js';
import type { Tsconfig } from '../project/tsconfig.js';

const SOURCES: Record<string, string[] | undefined> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};
const IMPLIED = ['.ts', '.tsx', '.js', '.jsx', '.json'];

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** Whether the imports of a file are the project's business. Those of a dependency's JavaScript are Node's alone. */
export function resolvesFor(parent: string): boolean {
  return !isDependency(parent) || needsCompiler(parent);
}

export function findModule(project: Project, specifier: string, parent: string): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
  if (isPath(specifier)) return findFile(path.resolve(path.dirname(parent), specifier), parent, isFolder);
  if (isDependency(parent)) return undefined;
  for (const target of mapPaths(project.configOf(parent), specifier)) {
    const found = findFile(target, parent, isFolder);
    if (found) return found;
  }
  return undefined;
}

/** The `imports` and `exports` of a package.json can lead to the name of an output. Node's error tells which. */
export function findAfterFailure(error: unknown, parent: string): string | undefined {
  const { code = '', url, message } = error as NodeJS.ErrnoException & { url?: string };
  if (!/MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT/.test(code)) return undefined;
  const target = url ? fileURLToPath(url) : /^Cannot find module '(.+)'/.exec(message)?.[1];
  return target && path.isAbsolute(target) ? findFile(path.resolve(target), parent, false) : undefined;
}

function findFile(target: string, parent: string, isFolder: boolean): string | undefined {
  const extension = path.extname(target);
  const sources = SOURCES[extension]?.map((source) => target.slice(0, -extension.length) + source) ?? [];
  // Beside its source, an output may be stale.
  const named = needsCompiler(parent) ? [...sources, target] : [target, ...sources];
  const implied = needsCompiler(parent) ? IMPLIED : ['.js', '.json', ...IMPLIED];
  const file = isFolder ? undefined : (named.find(isFile) ?? implied.map((ending) => target + ending).find(isFile));
  if (file || isFile(path.join(target, 'package.json'))) return file;
  return implied.map((ending) => path.join(target, `index${ending}`)).find(isFile);
}

function mapPaths(config: Tsconfig, specifier: string): string[] {
  const { paths, baseUrl } = config.options;
  const base = typeof baseUrl === 'string' ? config.resolve('baseUrl', baseUrl) : undefined;
  const [targets, star] = isObject(paths) ? matchPattern(paths, specifier) : [];
  const mapped = (Array.isArray(targets) ? targets : []).map((written) => {
    const target = String(written).replace('*', () => star ?? '*');
    return base && !target.startsWith('${') ? path.resolve(base, target) : config.resolve('paths', target);
  });
  return base ? [...mapped, path.join(base, specifier)] : mapped;
}

/** An exact pattern wins, and then the one with the longest text before its star. */
function matchPattern(paths: Record<string, unknown>, specifier: string): [targets?: unknown, star?: string] {
  if (Object.hasOwn(paths, specifier)) return [paths[specifier]];
  const [best] = Object.keys(paths)
    .map((pattern) => pattern.split('*') as [string, string?])
    .filter(
      ([start, end]) => end !== undefined && specifier.startsWith(start) && specifier.slice(start.length).endsWith(end),
    )
    .sort(([a], [b]) => b.length - a.length);
  if (!best) return [];
  return [paths[best.join('*')], specifier.slice(best[0].length, specifier.length - best[1]!.length)];
}
