/** Finds the source of a JavaScript file that tsc has built, without loading the compiler. */
import fs from 'node:fs';
import path from 'node:path';
import { isInside } from '../../../../shared/is-inside.js';
import { isDependency, isFile, isJavaScript, listSourceNames } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';
import type { Tsconfig } from '../../shared/project/tsconfig.js';
import { onRealDisk } from '../../shared/real-disk.js';

/** A source, and a tsconfig that may have built it. */
export interface Origin {
  readonly file: string;
  readonly config: Tsconfig;
}

/** A tsconfig that emits, and the folders that can be its `rootDir`. */
interface Build {
  readonly config: Tsconfig;
  readonly outDir: string;
  readonly roots: string[];
}

/** The origins that the `outDir` of a tsconfig, or a source of the same name beside the file, suggest. */
export function findSources(project: Project, output: string): Origin[] {
  if (!isJavaScript(output) || isDependency(output)) return [];
  const inFolders = listBuilds(project, output)
    .filter(({ outDir }) => isInside(outDir, output))
    .flatMap(({ config, outDir, roots }) => {
      const names = roots.map((root) => path.join(root, path.relative(outDir, output)));
      const files = names.flatMap((name) => [...listSourceNames(name), ...(config.options.allowJs ? [name] : [])]);
      return files.filter((file) => file !== output && isFile(file)).map((file) => ({ file, config }));
    });
  return inFolders.length > 0 ? inFolders : pairWithConfigs(project, listSourceNames(output).filter(isFile));
}

export function isTscOutput(project: Project, file: string): boolean {
  let known = outputs.get(project);
  if (!known) outputs.set(project, (known = new Map()));
  if (!known.has(file)) known.set(file, findSources(project, file).length > 0);
  return known.get(file)!;
}

/** Each source with every tsconfig that lists it. */
export function pairWithConfigs(project: Project, files: string[]): Origin[] {
  return files.flatMap((file) => {
    const listing = listConfigs(project, file).filter((config) => config.lists(file));
    return (listing.length > 0 ? listing : [project.configOf(file)]).map((config) => ({ file, config }));
  });
}

const outputs = new WeakMap<Project, Map<string, boolean>>();
const configs = new WeakMap<Tsconfig, Tsconfig[]>();
const builds = new WeakMap<Tsconfig[], Build[]>();

/** The tsconfigs that a script may give to tsc: those in the package's folder or one below, and all they lead to. */
function listConfigs(project: Project, file: string): Tsconfig[] {
  const main = project.packageConfigOf(file);
  if (configs.has(main)) return configs.get(main)!;
  const dirs = new Set([main.dir, main === project.config ? project.dir : main.dir]);
  const folders = [...dirs].flatMap((dir) => [dir, ...listFolders(dir)]);
  const names = folders.flatMap((dir) =>
    listEntries(dir)
      .filter(({ name }) => /^tsconfig\b.*\.json$/.test(name))
      .map(({ name }) => path.join(dir, name)),
  );
  const found = [...new Set([...(main.file ? [main.file] : []), ...main.bases(), ...names])].flatMap((name) => {
    try {
      const config = project.openConfig(name);
      return isDependency(name) ? [] : [config, ...project.referencesOf(config)];
    } catch {
      // A broken tsconfig has built nothing.
      return [];
    }
  });
  configs.set(main, [...new Set(found)]);
  return configs.get(main)!;
}

function listBuilds(project: Project, file: string): Build[] {
  const all = listConfigs(project, file);
  const describe = (config: Tsconfig): Build[] =>
    [config.pathOf('outDir') ?? [], listScriptOutDirs(project, config)].flat().map((outDir) => {
      return { config, outDir, roots: listRoots(config).filter((root) => root !== outDir) };
    });
  if (!builds.has(all)) builds.set(all, all.flatMap(describe));
  return builds.get(all)!;
}

/** The folders that scripts give to tsc on the command line. A wrong guess costs only time. */
function listScriptOutDirs(project: Project, { file }: Tsconfig): string[] {
  const { dir = '', manifest } = project.packageOf(file!) ?? {};
  const scripts = Object.values(manifest?.scripts ?? {}).join(' ');
  const words = (scripts.match(/"[^"]*"|'[^']*'|[^\s;&|]+/g) ?? []).map((word) => word.replace(/^["']|["']$/g, ''));
  return words.filter((_, index) => words[index - 1] === '--outDir').map((word) => path.resolve(dir, word));
}

/** With no `rootDir`, TypeScript 5 takes the folder that all its inputs share, which only it can tell for sure. */
function listRoots(config: Tsconfig): string[] {
  const rootDir = config.pathOf('rootDir');
  if (rootDir) return [rootDir];
  const roots = new Set([config.dir, path.dirname(config.dir), ...listFolders(config.dir)]);
  for (const entry of [...(config.list('include') ?? []), ...(config.list('files') ?? [])]) {
    for (let dir = entry; !roots.has(dir) && dir !== path.dirname(dir); dir = path.dirname(dir)) roots.add(dir);
  }
  return [...roots].filter((root) => !/[*?]/.test(root));
}

function listFolders(dir: string): string[] {
  const isPlain = (entry: fs.Dirent): boolean => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name);
  return listEntries(dir)
    .filter(isPlain)
    .map(({ name }) => path.join(dir, name));
}

function listEntries(dir: string): fs.Dirent[] {
  try {
    return onRealDisk(() => fs.readdirSync(dir, { withFileTypes: true }));
  } catch {
    return [];
  }
}
