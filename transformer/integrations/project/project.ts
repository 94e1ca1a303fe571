import path from 'node:path';
import { matchGlobs } from '../../file-filter.js';
import { openCache, type Cache } from '../cache.js';
import { findCompiler, type CompilerLocation } from '../compiler.js';
import type { HostOptions } from '../options.js';
import { findUp, isDependency, isFile } from '../paths.js';
import { onRealDisk } from '../real-disk.js';
import { JsonFile } from './json-file.js';
import { createSelection } from './selection.js';
import { findTsconfig, Tsconfig } from './tsconfig.js';

interface Package {
  dir: string;
  type: unknown;
}

type Reference = [config: Tsconfig, holds: (file: string) => boolean];

/** What a host knows of the project that it runs in. It is read once, from the real disk. */
export class Project {
  readonly dir: string;
  readonly compiler: CompilerLocation;
  readonly cache: Cache;
  readonly config: Tsconfig;

  /** Whether `include` and `exclude` let the transformer at a file. */
  readonly selects: (file: string) => boolean;

  /** The globs of `include` that name dependencies. */
  readonly dependencies: string[];

  readonly #packages = new Map<string, Package | undefined>();
  readonly #configs = new Map<string, Tsconfig>();
  readonly #references = new Map<Tsconfig, Reference[]>();

  constructor(dir: string, { tsconfig = process.env.UNPRIVATE_TSCONFIG, ...filter }: HostOptions = {}) {
    const file = tsconfig ? path.resolve(dir, tsconfig) : findTsconfig(dir);
    if (file && !isFile(file)) {
      throw new Error(`unprivate: cannot find the tsconfig ${file}.\n  Give the path of a file, relative to ${dir}.`);
    }
    this.dir = dir;
    this.config = new Tsconfig(file, dir);
    ({ selects: this.selects, dependencies: this.dependencies } = createSelection(this.config, filter));
    this.compiler = findCompiler(dir);
    this.cache = openCache(dir, () =>
      path.join(findUp(dir, 'node_modules') ?? path.join(dir, 'node_modules'), '.cache/unprivate'),
    );
  }

  /** The package that a file belongs to. */
  packageOf(file: string): Package | undefined {
    return remember(this.#packages, path.dirname(file), (dir) => {
      const manifest = findUp(dir, 'package.json');
      return manifest ? { dir: path.dirname(manifest), type: new JsonFile(manifest).data.type } : undefined;
    });
  }

  /** The options of a file are those of its own package in a workspace, and of the referenced project that lists it. */
  configOf(file: string): Tsconfig {
    if (isDependency(file)) return this.config;
    const config = remember(this.#configs, this.packageOf(file)?.dir ?? this.dir, (dir) => {
      const isOurs = dir === this.dir || dir === this.packageOf(path.join(this.dir, 'package.json'))?.dir;
      const found = isOurs ? undefined : findTsconfig(dir);
      return found && path.dirname(found) !== this.config.dir ? new Tsconfig(found, dir) : this.config;
    });
    return remember(this.#references, config, readReferences).find(([, holds]) => holds(file))?.[0] ?? config;
  }
}

function remember<K, V>(known: Map<K, V>, key: K, find: (key: K) => V): V {
  if (!known.has(key)) known.set(key, onRealDisk(find.bind(undefined, key)));
  return known.get(key) as V;
}

/** The config itself comes first: a file that it lists is its own. */
function readReferences(config: Tsconfig): Reference[] {
  const referenced = config.references().map((file) => new Tsconfig(file, config.dir));
  return (referenced.length > 0 ? [config, ...referenced] : []).map((candidate) => {
    const files = candidate.list('files');
    const globs = [...(files ?? []), ...(candidate.list('include') ?? (files ? [] : [candidate.dir]))];
    const included = matchGlobs(globs, candidate.dir);
    const excluded = matchGlobs(candidate.list('exclude') ?? [], candidate.dir);
    return [candidate, (file) => included(file) && !excluded(file)];
  });
}
