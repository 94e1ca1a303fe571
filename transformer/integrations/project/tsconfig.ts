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

  /** `files`, `include` or `exclude`, as absolute paths. */
  list(key: 'files' | 'include' | 'exclude'): string[] | undefined {
    const layer = this.#layers.find(({ data }) => Array.isArray(data[key]));
    return layer && (layer.data[key] as unknown[]).map((written) => this.#resolveIn(layer, String(written)));
  }

  /** The files of `references`, which are not inherited. */
  references(): string[] {
    const listed = this.#layers[0]?.data.references;
    return (Array.isArray(listed) ? listed : [])
      .map((reference: { path?: unknown } | null) => path.resolve(this.dir, String(reference?.path)))
      .map((target) => (isFile(target) ? target : path.join(target, 'tsconfig.json')))
      .filter(isFile);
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
