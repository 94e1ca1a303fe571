import path from 'node:path';

/** Which files to transform. Globs are relative to the tsconfig in use, and a folder stands for all that is in it. */
export interface FileFilterOptions {
  /** @defaultValue every file that the compiler emits */
  include?: string | readonly string[];
  /** Wins over `include`. */
  exclude?: string | readonly string[];
  /**
   * Of the files that are transformed, those whose top-level declarations `Reflect.onModule` can reach: globs, or `true`
   * for all. A glob that starts with `!` leaves files out.
   * @defaultValue none
   */
  modules?: boolean | string | readonly string[];
}

type FileFilter = (file: string) => boolean;

/** Checks the options at once. The filter itself needs the compiler options, which tell where the tsconfig is. */
export function createFileFilter(options: FileFilterOptions): (compilerOptions: object) => FileFilter {
  const include = readGlobs('include', options.include);
  const exclude = readGlobs('exclude', options.exclude);
  return ({ configFilePath }: { configFilePath?: unknown }) => {
    const base = typeof configFilePath === 'string' ? path.dirname(configFilePath) : '.';
    const included = include && matchGlobs(include, base);
    const excluded = exclude && matchGlobs(exclude, base);
    return (file) => (included?.(file) ?? true) && !excluded?.(file);
  };
}

/** The filter of the option `modules` alone. It applies to the files that `include` and `exclude` let through. */
export function createModuleFilter({ modules = false }: FileFilterOptions): (compilerOptions: object) => FileFilter {
  if (typeof modules === 'boolean') return () => () => modules;
  const globs = readGlobs('modules', modules)!;
  const exclude = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const include = globs.filter((glob) => !glob.startsWith('!'));
  return createFileFilter({ include: include.length === 0 && exclude.length > 0 ? undefined : include, exclude });
}

function readGlobs(option: string, value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  const globs: unknown[] = Array.isArray(value) ? value : [value];
  if (globs.every((glob): glob is string => typeof glob === 'string' && glob !== '')) return globs;
  throw new TypeError(
    `unprivate: the option "${option}" is ${JSON.stringify(value)}.\n  Give a glob or a list of globs, such as ["src/**"].`,
  );
}

/** Matches relative paths, so that brackets in the name of the project's own folder are not read as a pattern. */
export function matchGlobs(globs: readonly string[], base: string): FileFilter {
  const picomatch = require('picomatch') as typeof import('picomatch');
  const relative = (file: string): string => path.relative(base, file).replaceAll(path.sep, '/');
  const patterns = globs.map((glob) => (path.isAbsolute(glob) ? relative(glob) : glob).replace(/\/$/, ''));
  const matches = picomatch(
    patterns.flatMap((pattern) => (pattern === '.' || pattern === '' ? '**' : [pattern, `${pattern}/**`])),
    { dot: true },
  );
  const anywhere = picomatch(
    patterns.filter((pattern) => pattern.startsWith('**/')).flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
  // A globstar does not cross `..`, yet `**/x` is meant for files above the tsconfig too.
  return (file) => {
    const name = relative(file);
    return matches(name) || anywhere(name.replace(/^(\.\.\/)+/, ''));
  };
}
