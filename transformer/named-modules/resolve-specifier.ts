import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { findModule, isPath } from '../integrations/node/resolve.js';
import { findSources } from '../integrations/node/tsc-output/find-sources.js';
import { findUp, isDependency, isJavaScript } from '../integrations/shared/paths.js';
import { isObject, JsonFile } from '../integrations/shared/project/json-file.js';
import type { Project } from '../integrations/shared/project/project.js';

const EXTENSION = /\.[cm]?[jt]sx?$/;

/**
 * The files that a specifier stands for. For a built file that includes its source, and for an installed package it is
 * the package's folder, since the runner chooses among its entries.
 * @param files - All code of the project, for an alias that only the runner knows.
 */
export function resolveSpecifier(project: Project, written: string, parent: string, files: string[]): string[] {
  if (isBuiltin(written)) return [];
  const specifier = written.startsWith('file:') ? fileURLToPath(written) : written.replace(/\?.*/s, '');
  const exact = resolvePath(project, specifier, parent);
  if (exact.length > 0) return exact;
  return (isPath(specifier) ? undefined : resolvePackage(project, specifier, parent)) ?? matchEnd(specifier, files);
}

function resolvePath(project: Project, specifier: string, parent: string): string[] {
  // From a TypeScript file, `./a.js` is `a.ts` even where both exist, and the package's `imports` are followed.
  const parents = [parent, parent.replace(EXTENSION, '.ts')];
  const found = parents.flatMap((from) =>
    (['import', 'require'] as const).flatMap((condition) => findModule(project, specifier, from, condition) ?? []),
  );
  // Before the first build, only the source exists.
  const target = path.resolve(path.dirname(parent), specifier);
  const unbuilt = isPath(specifier) ? [target, `${target}.js`, path.join(target, 'index.js')] : [];
  const outputs = new Set((found.length > 0 ? found : unbuilt).filter(isJavaScript));
  const sources = [...outputs].flatMap((output) => findSources(project, output).map(({ file }) => file));
  return [...new Set([...found, ...sources].flatMap((file) => [file, fs.realpathSync(file)]))];
}

/** Undefined if no package of that name is installed or linked. */
function resolvePackage(project: Project, specifier: string, parent: string): string[] | undefined {
  const parts = specifier.split('/');
  const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  const link = findUp(path.dirname(parent), `node_modules/${name}/package.json`);
  if (!link) return undefined;
  const manifest = fs.realpathSync(link);
  if (isDependency(manifest)) return [path.dirname(manifest)];
  const { exports, module, main } = new JsonFile(manifest).data;
  const subpath = ['.', ...parts].join('/');
  const withoutExports = subpath === '.' ? [module, main, 'index'] : [subpath];
  return (exports ? listExportTargets(exports, subpath) : withoutExports)
    .filter((target) => typeof target === 'string')
    .flatMap((target) => resolvePath(project, path.resolve(manifest, '..', target), manifest));
}

/** The targets under every condition, since each runner has its own. */
function listExportTargets(exports: unknown, subpath: string): unknown[] {
  if (!isObject(exports) && !Array.isArray(exports)) return [exports];
  return Object.entries(exports).flatMap(([key, value]) => {
    if (!key.startsWith('.') || key === subpath) return listExportTargets(value, subpath);
    const [start = '', end] = key.split('*');
    if (end === undefined || !subpath.startsWith(start) || !subpath.endsWith(end)) return [];
    const star = subpath.slice(start.length, subpath.length - end.length);
    return listExportTargets(value, subpath).map((target) => String(target).replaceAll('*', () => star));
  });
}

/** The files that share the longest end with a specifier: `@/shop/price` is `src/shop/price.ts`. */
function matchEnd(specifier: string, files: string[]): string[] {
  const parts = specifier.replace(EXTENSION, '').split(/[\\/]/);
  for (let start = 0; start < parts.length; start++) {
    const end = path.sep + parts.slice(start).join(path.sep);
    const ends = [end, path.join(end, 'index'), path.join(end, 'src/index')];
    const matching = files.filter((file) => ends.some((candidate) => file.replace(EXTENSION, '').endsWith(candidate)));
    if (matching.length > 0) return matching;
  }
  return [];
}
