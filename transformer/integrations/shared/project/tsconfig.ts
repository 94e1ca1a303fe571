/** Reads a tsconfig without the compiler, which a run that finds everything in the cache must not load. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { findUp, isFile } from '../paths.js';
import { isObject, JsonFile } from './json-file.js';

export class Tsconfig {
  /** `compilerOptions` as written, merged along `extends`. */
  readonly options: Record<string, unknown> = {};

  /** This file first, then those that it extends, in order of precedence. */
  readonly #layers: JsonFile[];

  #matcher?: (file: string) => unknown;

  readonly dir: string;

  /** @param file - Undefined for a project that has no tsconfig. */
  constructor(
    readonly file: string | undefined,
    projectDir: string,
  ) {
    this.dir = file ? path.dirname(file) : projectDir;
    this.#layers = file ? readLayers(file, []) : [];
    for (const { data } of this.#layers.toReversed()) Object.assign(this.options, data.compilerOptions);
  }

  /** The file that gives a compiler option its value. */
  originOf(option: string): JsonFile {
    return this.#layers.find(({ data }) => isObject(data.compilerOptions) && option in data.compilerOptions)!;
  }

  /** Makes a path absolute that the given compiler option holds. */
  resolve(option: string, written: string): string {
    return this.#resolveIn(this.originOf(option), written);
  }

  /** The value of a compiler option that holds one path, made absolute. */
  pathOf(option: string): string | undefined {
    const written = this.options[option];
    return typeof written === 'string' ? this.resolve(option, written) : undefined;
  }

  /** `files`, `include` or `exclude`, as absolute paths. */
  list(key: 'files' | 'include' | 'exclude'): string[] | undefined {
    const layer = this.#layers.find(({ data }) => Array.isArray(data[key]));
    return layer && (layer.data[key] as unknown[]).map((written) => this.#resolveIn(layer, String(written)));
  }

  /** The files that this one extends, directly or not. */
  bases(): string[] {
    return this.#layers.slice(1).map(({ file }) => file);
  }

  /** The files in `references`. Those of a base count too: a tsconfig.test.json may extend a solution-style root. */
  references(): string[] {
    return this.#layers
      .flatMap(({ data, file }) =>
        (Array.isArray(data.references) ? data.references : []).map((reference: { path?: unknown } | null) =>
          path.resolve(path.dirname(file), String(reference?.path)),
        ),
      )
      .map((target) => (isFile(target) ? target : path.join(target, 'tsconfig.json')))
      .filter(isFile);
  }

  /** Whether this file, or a base, has `"files": []` and leaves all sources to the projects that it references. */
  isSolution(): boolean {
    const isEmpty = (list: unknown): boolean => Array.isArray(list) && list.length === 0;
    return this.#layers.some(
      ({ data: { references, files, include } }) => references && isEmpty(files ?? include) && isEmpty(include ?? []),
    );
  }

  /** Whether `files`, `include` and `exclude` make a file part of this project. */
  lists(file: string): boolean {
    const { createFilesMatcher } = require('get-tsconfig') as typeof import('get-tsconfig');
    const relative = (key: 'files' | 'include' | 'exclude'): string[] | undefined =>
      this.list(key)?.map((entry) => path.relative(this.dir, entry).replaceAll(path.sep, '/') || '.');
    this.#matcher ??= createFilesMatcher({
      path: path.join(this.dir, 'tsconfig.json'),
      config: {
        files: relative('files'),
        include: relative('include'),
        exclude: relative('exclude') ?? [],
        compilerOptions: { allowJs: true },
      },
    });
    return this.#matcher(file) !== undefined;
  }

  #resolveIn(layer: JsonFile, written: string): string {
    return path.resolve(
      path.dirname(layer.file),
      written.replace(/^\$\{configDir\}/, () => this.dir),
    );
  }
}

export function findTsconfig(dir: string): string | undefined {
  return findUp(dir, 'tsconfig.test.json', 'tsconfig.json');
}

function readLayers(file: string, children: string[]): JsonFile[] {
  const layer = new JsonFile(file);
  const { compilerOptions, extends: written } = layer.data;
  if (!isObject(compilerOptions ?? {})) throw layer.blame(['compilerOptions'], '"compilerOptions" must be an object.');
  const chain = [...children, file];
  const bases = [written ?? []].flat().map((name: unknown, index) => {
    const keys = Array.isArray(written) ? ['extends', index] : ['extends'];
    const base = typeof name === 'string' && findBase(name, file);
    if (!base) throw layer.blame(keys, `Cannot find ${JSON.stringify(name)}, which this file extends.`);
    if (chain.includes(base)) throw layer.blame(keys, `"extends" goes in a circle: ${[...chain, base].join(' -> ')}.`);
    return readLayers(base, chain);
  });
  return [layer, ...bases.toReversed().flat()];
}

function findBase(name: string, from: string): string | undefined {
  if (/^\.\.?[\\/]/.test(name) || path.isAbsolute(name)) {
    const file = path.resolve(path.dirname(from), name.replaceAll('\\', '/'));
    return [file, `${file}.json`].find(isFile);
  }
  const { resolve } = createRequire(from);
  const attempt = (request: string): string | undefined => {
    try {
      return resolve(request);
    } catch {
      return undefined;
    }
  };
  const manifest = attempt(`${name}/package.json`);
  const field = manifest && new JsonFile(manifest).data.tsconfig;
  const named = manifest && typeof field === 'string' ? [path.resolve(manifest, '..', field)] : [];
  const found = [...named, name, `${name}.json`, `${name}/tsconfig.json`].map(attempt);
  const file = found.find((candidate) => candidate?.endsWith('.json'));
  return file && fs.realpathSync(file);
}
