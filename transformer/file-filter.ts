import path from 'node:path';

/** Which files to transform. Globs are relative to the tsconfig in use, and a folder stands for all that is in it. */
export interface FileFilterOptions {
  /** @defaultValue every file that the compiler emits */
  include?: string | readonly string[];
  /** Wins over `include`. */
  exclude?: string | readonly string[];
  /**
   * Modules that `Reflect.onModule` is to reach though no test names them, as for a path that is computed: globs, or
   * `true` for all. A glob that starts with `!` leaves files out even if a test names them, and so does `false`.
   * @defaultValue only the modules that tests name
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

/** What the option `modules` says of a file: true if it lists it, false if it leaves it out, else undefined. */
export function createModulesOption({
  modules,
}: FileFilterOptions): (compilerOptions: object) => (file: string) => boolean | undefined {
  if (modules === undefined || typeof modules === 'boolean') return () => () => modules;
  const globs = readGlobs('modules', modules)!;
  const negated = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const listed = globs.filter((glob) => !glob.startsWith('!'));
  return (compilerOptions) => {
    const isLeftOut = createFileFilter({ include: negated })(compilerOptions);
    const isListed = createFileFilter({ include: listed.length === 0 && negated.length > 0 ? undefined : listed })(
      compilerOptions,
    );
    return (file) => (isLeftOut(file) ? false : isListed(file) || undefined);
  };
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
