/** Reads a tsconfig without the compiler, which a run that finds everything in the cache must not load. */
import path from 'node:path';
import { createFilesMatcher, createPathsMatcher, type TsConfigJsonResolved } from 'get-tsconfig';
import { findUp, isFile } from '../paths.js';
import { isObject, type JsonFile } from './json-file.js';
import { resolveTsconfig } from './resolve-tsconfig.js';

export class Tsconfig {
  /** `compilerOptions`, merged along `extends`, with those that they imply. Paths are relative to `dir`. */
  readonly options: Record<string, unknown>;

  readonly dir: string;

  readonly #resolved: TsConfigJsonResolved;

  /** This file first, then those that it extends, in order of precedence. */
  readonly #layers: JsonFile[];

  #matchFile?: (file: string) => unknown;
  #matchPaths?: (specifier: string) => string[];

  /** @param file - Undefined for a project that has no tsconfig. */
  constructor(
    readonly file: string | undefined,
    projectDir: string,
  ) {
    const { resolved, layers } = file ? resolveTsconfig(file) : { resolved: {}, layers: [] };
    this.dir = file ? path.dirname(file) : projectDir;
    this.#resolved = resolved;
    this.#layers = layers;
    this.options = { ...this.#resolved.compilerOptions };
  }

  /** The file that gives a compiler option its value. */
  originOf(option: string): JsonFile {
    const sets = ({ data }: JsonFile): boolean => isObject(data.compilerOptions) && option in data.compilerOptions;
    return this.#layers.find(sets) ?? this.#layers[0]!;
  }

  /** The value of a compiler option that holds one path, made absolute. */
  pathOf(option: string): string | undefined {
    const written = this.options[option];
    return typeof written === 'string' ? path.resolve(this.dir, written) : undefined;
  }

  /** `files`, `include` or `exclude`, as absolute paths. */
  list(key: 'files' | 'include' | 'exclude'): string[] | undefined {
    return this.#resolved[key]?.map((written) => path.resolve(this.dir, written));
  }

  /** Where `paths` and `baseUrl` lead an import. A declaration file only gives it types, so that is left out. */
  mapPaths(specifier: string): string[] {
    this.#matchPaths ??= this.#createPathsMatcher();
    return this.#matchPaths(specifier)
      .filter((target) => !/\.d\.[cm]?ts$/.test(target))
      .map((target) => path.resolve(target));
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
    this.#matchFile ??= createFilesMatcher({
      path: path.join(this.dir, 'tsconfig.json'),
      config: { ...this.#resolved, exclude: this.#resolved.exclude ?? [], compilerOptions: { allowJs: true } },
    });
    return this.#matchFile(file) !== undefined;
  }

  #createPathsMatcher(): (specifier: string) => string[] {
    const { compilerOptions = {} } = this.#resolved;
    // Without `baseUrl`, tsc reports a target that lacks "./" and still follows it. get-tsconfig would throw.
    const toRelative = (target: string): string => (path.isAbsolute(target) ? target : `./${target}`);
    const entries = Object.entries(compilerOptions.paths ?? {});
    const paths = Object.fromEntries(entries.map(([pattern, targets]) => [pattern, targets.map(toRelative)]));
    try {
      const config = { compilerOptions: { ...compilerOptions, paths } };
      return createPathsMatcher({ path: path.join(this.dir, 'tsconfig.json'), config }) ?? (() => []);
    } catch (error) {
      throw this.originOf('paths').blame(['compilerOptions', 'paths'], (error as Error).message);
    }
  }
}

export function findTsconfig(dir: string): string | undefined {
  return findUp(dir, 'tsconfig.test.json', 'tsconfig.json');
}
