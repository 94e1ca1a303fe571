import path from 'node:path';
import { isInside } from '../../../../shared/is-inside.js';
import { hasOurEntry } from '../../../plugin-entry.js';
import { Cache, chooseCacheFolder } from '../cache.js';
import { findCompiler, type CompilerLocation } from '../find-compiler.js';
import type { IntegrationOptions } from '../options.js';
import { findUp, isDependency, isFile } from '../paths.js';
import { onRealDisk } from '../real-disk.js';
import { JsonFile } from './json-file.js';
import { createSelection } from './selection.js';
import { findTsconfig, Tsconfig } from './tsconfig.js';

export interface Package {
  readonly dir: string;
  /** The content of its package.json. */
  readonly manifest: Record<string, unknown>;
}

/** The settings of the project whose tests are running. They are read once, from the real disk. */
export class Project {
  readonly dir: string;
  readonly cache: Cache;
  readonly config: Tsconfig;

  /** Whether `include` and `exclude` select a file. */
  readonly selects: (file: string) => boolean;

  /** True if the option `modules` lists a file, and false if it leaves it out. */
  readonly modulesOption: (file: string) => boolean | undefined;

  /** The globs of `include` that name dependencies. */
  readonly dependencies: string[];

  #compiler?: CompilerLocation;
  readonly #packages = new Map<string, Package | undefined>();
  readonly #packageConfigs = new Map<string, Tsconfig>();
  readonly #fileConfigs = new Map<string, Tsconfig>();
  readonly #references = new Map<Tsconfig, Tsconfig[]>();
  readonly #openConfigs = new Map<string, Tsconfig>();

  constructor(dir: string, { tsconfig = process.env.UNPRIVATE_TSCONFIG, ...filter }: IntegrationOptions = {}) {
    const file = tsconfig ? path.resolve(dir, tsconfig) : findTsconfig(dir);
    if (file && !isFile(file)) {
      throw new Error(`unprivate: cannot find the tsconfig ${file}.\n  Give the path of a file, relative to ${dir}.`);
    }
    this.dir = dir;
    this.config = file ? this.openConfig(file) : new Tsconfig(undefined, dir);
    const selection = createSelection(this.#findPluginEntry() ?? this.config, filter);
    const selected = new Map<string, boolean>();
    this.selects = (name) => remember(selected, name, selection.selects);
    ({ modulesOption: this.modulesOption, dependencies: this.dependencies } = selection);
    const modules = findUp(dir, 'node_modules') ?? path.join(dir, 'node_modules');
    this.cache = new Cache(chooseCacheFolder(dir, path.join(modules, '.cache/unprivate')));
  }

  get compiler(): CompilerLocation {
    return (this.#compiler ??= onRealDisk(() => findCompiler(this.dir)));
  }

  /** The package that a file belongs to. */
  packageOf(file: string): Package | undefined {
    return remember(this.#packages, path.dirname(file), (dir) => {
      const manifest = findUp(dir, 'package.json');
      return manifest ? { dir: path.dirname(manifest), manifest: new JsonFile(manifest).data } : undefined;
    });
  }

  /** The tsconfig of the package that holds a file. It is ours, except for another package of a workspace. */
  packageConfigOf(file: string): Tsconfig {
    if (isDependency(file)) return this.config;
    return remember(this.#packageConfigs, this.packageOf(file)?.dir ?? this.dir, (dir) => {
      const isOurs = dir === this.dir || dir === this.packageOf(path.join(this.dir, 'package.json'))?.dir;
      const found = isOurs ? undefined : findTsconfig(dir);
      return found && path.dirname(found) !== this.config.dir ? this.openConfig(found) : this.config;
    });
  }

  /** The tsconfig whose options a file is compiled with: that of its package, or a referenced one that lists it. */
  configOf(file: string): Tsconfig {
    if (isDependency(file)) return this.config;
    return remember(this.#fileConfigs, file, () => {
      const config = this.packageConfigOf(file);
      const referenced = this.referencesOf(config);
      if (referenced.length === 0) return config;
      const lists = (candidate: Tsconfig): boolean => candidate.lists(file);
      if (!config.isSolution()) return [config, ...referenced].find(lists) ?? config;
      // A solution has no options to speak of, so a file that no project lists takes those of the nearest one.
      const around = referenced.filter((candidate) => !candidate.isSolution() && isInside(candidate.dir, file));
      const [nearest] = around.toSorted((a, b) => b.dir.length - a.dir.length);
      return referenced.find(lists) ?? (config.options.target ? config : (nearest ?? config));
    });
  }

  /** The projects that a tsconfig references, directly or not, nearest first. */
  referencesOf(config: Tsconfig): Tsconfig[] {
    return remember(this.#references, config, () => {
      const found = new Set([config]);
      for (const current of found) for (const file of current.references()) found.add(this.openConfig(file));
      return [...found].slice(1);
    });
  }

  openConfig(file: string): Tsconfig {
    return remember(this.#openConfigs, file, () => new Tsconfig(file, this.dir));
  }

  /** In a solution, the entry may stand in a referenced tsconfig. That of another package is about its own tests. */
  #findPluginEntry(): Tsconfig | undefined {
    const { config } = this;
    const packageDir = ({ file }: Tsconfig): string | undefined => this.packageOf(file!)?.dir;
    if (hasOurEntry(config.options) || !config.isSolution()) return undefined;
    return this.referencesOf(config).find(
      (other) => hasOurEntry(other.options) && packageDir(other) === packageDir(config),
    );
  }
}

function remember<K, V>(known: Map<K, V>, key: K, find: (key: K) => V): V {
  if (!known.has(key)) known.set(key, onRealDisk(find.bind(undefined, key)));
  return known.get(key) as V;
}
