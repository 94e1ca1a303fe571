/** Which files are rewritten: the project's own unless told otherwise, and dependencies only by name. */
import fs from 'node:fs';
import path from 'node:path';
import { createFileFilter, createModulesOption, type FileFilterOptions } from '../../../file-filter.js';
import { findUp, isDependency, isOwnCode } from '../paths.js';
import { isObject } from './json-file.js';
import type { Tsconfig } from './tsconfig.js';

export interface Selection {
  selects(file: string): boolean;
  /** True if the option `modules` lists the file, and false if it leaves it out. */
  modulesOption(file: string): boolean | undefined;
  /** The globs of `include` that name dependencies, from `node_modules` on. */
  readonly dependencies: string[];
}

/** Options given to the runner win over those of the plugin's entry in the tsconfig. */
export function createSelection(config: Tsconfig, given: FileFilterOptions): Selection {
  const { include: written, exclude, modules } = { ...readPluginOptions(config), ...withoutUndefined(given) };
  const filterBy = (include: FileFilterOptions['include']): ((file: string) => boolean) =>
    createFileFilter({ include, exclude })({ configFilePath: path.join(config.dir, 'tsconfig.json') });
  createFileFilter({ include: written });
  const globs = [written ?? []].flat().map((glob) => expandPackageName(glob, config.dir));
  const packages = globs.filter((glob) => glob.includes('node_modules'));
  const folders = globs.filter((glob) => !packages.includes(glob));
  // A list that names nothing but packages adds them to the project.
  const isWholeProject = folders.length === 0 && (written === undefined || packages.length > 0);
  const own = filterBy(isWholeProject ? undefined : [...folders, ...packages.flatMap(followLink(config.dir))]);
  const dependencies = packages.map((glob) => `node_modules${afterLastModules(glob)}`);
  const dependency = dependencies.length > 0 && filterBy(dependencies);
  // Wherever the package manager has put it, a package is matched as if it lay beside the tsconfig.
  const besideTsconfig = (file: string): string => path.join(config.dir, 'node_modules', afterLastModules(file));
  const selects = (file: string): boolean => {
    if (isOwnCode(file)) return false;
    if (!isDependency(file)) return own(file);
    return dependency && dependency(besideTsconfig(file));
  };
  const isModule = createModulesOption({ modules: expandModules(modules, config.dir) })({
    configFilePath: path.join(config.dir, 'tsconfig.json'),
  });
  return { selects, modulesOption: (file) => isModule(isDependency(file) ? besideTsconfig(file) : file), dependencies };
}

/** `modules` names a package as `include` does. */
function expandModules(modules: FileFilterOptions['modules'], dir: string): FileFilterOptions['modules'] {
  createModulesOption({ modules });
  if (modules === undefined || typeof modules === 'boolean') return modules;
  return [modules].flat().flatMap((written) => {
    const sign = written.startsWith('!') ? '!' : '';
    const glob = expandPackageName(written.slice(sign.length), dir);
    const globs = glob.includes('node_modules')
      ? [`node_modules${afterLastModules(glob)}`, ...followLink(dir)(glob)]
      : [glob];
    return globs.map((expanded) => sign + expanded);
  });
}

function readPluginOptions(config: Tsconfig): FileFilterOptions {
  const plugins: unknown[] = Array.isArray(config.options.plugins) ? config.options.plugins : [];
  const index = plugins.findIndex((entry) => isObject(entry) && entry.transform === 'unprivate/transformer');
  const options = (plugins[index] ?? {}) as FileFilterOptions;
  for (const name of ['include', 'exclude', 'modules'] as const) {
    try {
      (name === 'modules' ? createModulesOption : createFileFilter)({ [name]: options[name] });
    } catch (error) {
      throw config.originOf('plugins').blame(['compilerOptions', 'plugins', index, name], (error as Error).message);
    }
  }
  return options;
}

function withoutUndefined<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function afterLastModules(name: string): string {
  return name.split('node_modules').at(-1)!;
}

function expandPackageName(glob: string, dir: string): string {
  const isName = /^(@[\w.-]+\/)?\w[\w.-]*$/.test(glob) && !fs.existsSync(path.join(dir, glob));
  return isName && findUp(dir, `node_modules/${glob}`) ? `node_modules/${glob}` : glob;
}

/** A workspace package is a link, and its files are loaded by their real paths. */
function followLink(dir: string): (glob: string) => string[] {
  return (glob) => {
    const [, name, rest] = /^\/((?:@[\w.-]+\/)?[\w.-]+)(\/.*|)$/.exec(afterLastModules(glob)) ?? [];
    const link = name && findUp(dir, `node_modules/${name}`);
    return link ? [fs.realpathSync(link) + rest] : [];
  };
}
