/**
 * Finds the file that tsc would take for an import: a source by the name of its output or with no extension, and
 * through `paths`, `rootDirs` or the package's own `imports` and `exports`. Node resolves all else.
 */
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInside } from '../../../shared/is-inside.js';
import { isDependency, isFile, listSourceNames, needsCompiler } from '../shared/paths.js';
import { JsonFile } from '../shared/project/json-file.js';
import type { Project } from '../shared/project/project.js';
import type { Tsconfig } from '../shared/project/tsconfig.js';
import { listFlagValues } from './node-flags.js';
import { findSources, isTscOutput } from './tsc-output/find-sources.js';

const TYPESCRIPT_FIRST = ['.ts', '.tsx', '.js', '.jsx', '.json'];
const JAVASCRIPT_FIRST = ['.js', '.json', '.ts', '.tsx', '.jsx'];

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** Whether we resolve the imports of a file. Node alone does so for a dependency's JavaScript and for tsc's output. */
export function resolvesFor(project: Project, parent: string): boolean {
  return needsCompiler(parent) || !(isDependency(parent) || isTscOutput(project, parent));
}

export function findModule(
  project: Project,
  specifier: string,
  parent: string,
  condition: 'import' | 'require',
): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
  const find = (target: string): string | undefined => findFile(project, target, parent, isFolder);
  if (isPath(specifier)) {
    const target = path.resolve(path.dirname(parent), specifier);
    return find(target) ?? findFirst(mapRootDirs(project.configOf(parent), target), find);
  }
  if (isDependency(parent)) return undefined;
  return (
    findFirst(project.configOf(parent).mapPaths(specifier), find) ??
    // These targets are often in `outDir`, where tsc takes the source in place of a build that may be stale.
    findFirst(
      needsCompiler(parent) ? mapOwnPackage(project, specifier, parent, condition) : [],
      (target) => findSources(project, target)[0]?.file ?? find(target),
    )
  );
}

/** The package.json of another package can lead to the name of an output that is not built. Node's error tells which. */
export function findAfterFailure(project: Project, error: unknown, parent: string): string | undefined {
  const { code = '', url, message } = error as NodeJS.ErrnoException & { url?: string };
  if (!/MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT/.test(code)) return undefined;
  const target = url ? fileURLToPath(url) : /^Cannot find module '(.+?)'(?:$|\.? )/m.exec(message)?.[1];
  return target && path.isAbsolute(target) ? findFile(project, path.resolve(target), parent, false) : undefined;
}

function findFile(project: Project, target: string, parent: string, isFolder: boolean): string | undefined {
  const { moduleSuffixes } = project.configOf(parent).options;
  const withSuffixes = (file: string): string[] =>
    Array.isArray(moduleSuffixes) ? moduleSuffixes.map((suffix) => file.replace(/(?=\.\w+$)/, () => suffix)) : [file];
  const firstOf = (files: string[]): string | undefined => files.flatMap(withSuffixes).find(isFile);
  const isTypeScript = needsCompiler(parent);
  const extensions = isTypeScript ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST;
  const asFile = (name: string): string | undefined =>
    // Beside its source, an output may be stale.
    firstOf(isTypeScript ? [...listSourceNames(name), name] : [name, ...listSourceNames(name)]) ??
    firstOf(extensions.map((extension) => name + extension));
  const asIndex = (folder: string): string | undefined =>
    firstOf(extensions.map((e) => path.join(folder, `index${e}`)));
  return (
    (isFolder ? undefined : asFile(target)) ??
    findFirst(listEntryPoints(target), (entry) => asFile(entry) ?? asIndex(entry)) ??
    asIndex(target)
  );
}

/** What the package.json of a folder names as its entry. `types` counts only if it is a source. */
function listEntryPoints(folder: string): string[] {
  const manifest = path.join(folder, 'package.json');
  if (!isFile(manifest)) return [];
  const { typings, types = typings, main } = new JsonFile(manifest).data;
  const isSource = typeof types === 'string' && needsCompiler(types) && !/\.d\.[cm]?ts$/.test(types);
  const entries = [isSource && types, main].filter((entry) => typeof entry === 'string');
  return entries.map((entry) => path.resolve(folder, entry));
}

function mapRootDirs(config: Tsconfig, target: string): string[] {
  const { rootDirs } = config.options;
  const roots = (Array.isArray(rootDirs) ? rootDirs : []).map((written) => path.resolve(config.dir, written));
  const [own] = roots.filter((root) => isInside(root, target)).toSorted((a, b) => b.length - a.length);
  return own ? roots.map((root) => path.join(root, path.relative(own, target))) : [];
}

/** The targets of `#name` in `imports`, or of the package's own name in `exports`. */
function mapOwnPackage(project: Project, specifier: string, parent: string, condition: string): string[] {
  const { dir = '', manifest: { name, imports, exports } = {} } = project.packageOf(parent) ?? {};
  const isImport = specifier.startsWith('#') && imports;
  if (!isImport && !(exports && `${specifier}/`.startsWith(`${String(name)}/`))) return [];
  const { resolveExports, resolveImports } = require('resolve-pkg-maps') as typeof import('resolve-pkg-maps');
  const { customConditions } = project.configOf(parent).options;
  const conditions = [
    'node',
    condition,
    ...listFlagValues('-C', '--conditions'),
    ...[customConditions ?? []].flat().map(String),
  ];
  try {
    const targets = isImport
      ? resolveImports(imports as never, specifier, conditions)
      : resolveExports(exports as never, specifier.slice(String(name).length + 1), conditions);
    return targets.filter(isPath).map((target) => path.resolve(dir, target));
  } catch {
    // Node reports what is wrong.
    return [];
  }
}

function findFirst<T>(items: T[], find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
