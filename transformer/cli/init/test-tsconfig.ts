import path from 'node:path';
import type * as TS from 'typescript';
import { matchGlobs } from '../../file-filter.js';
import { includeDeclarations, listIncludes } from '../edit/include-declarations.js';
import { JSON_STYLE, printValue } from '../edit/print-value.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import { DECLARATIONS, listPlugins, readTsconfig, TEST_TSCONFIG, TRANSFORMER } from '../tsconfig.js';
import type { Setup } from './setup.js';
import { groupTests } from './test-files.js';

/** The tsconfig that compiles the project's source. A tsconfig.json that only lists references stands for its first. */
export function findBase({ ts, changes }: Setup): string | undefined {
  if (!changes.exists('tsconfig.json')) return undefined;
  const { fileNames, projectReferences = [] } = readTsconfig(ts, path.resolve('tsconfig.json'));
  const references = projectReferences.map((reference) => relativePath(ts.resolveProjectReferencePath(reference)));
  const beside = references.find((name) => !name.includes('/') && !/test|spec/.test(name) && changes.exists(name));
  return (fileNames.length === 0 && beside) || 'tsconfig.json';
}

/** Beside the production output and as deep, so that paths from a compiled test to its fixtures stay right. */
export function chooseOutDir(outDir: string | undefined): string {
  const relative = outDir === undefined ? '.' : relativePath(outDir);
  return relative === '.' ? 'build/test' : relative.replace(/^((?:\.\.\/)*[^/]+)/, '$1-test');
}

/** The options that keep everything a test build writes away from the production output. */
export function separateOutput(options: TS.CompilerOptions): Record<string, unknown> {
  const outDir = chooseOutDir(options.outDir);
  return {
    outDir,
    declarationDir: options.declarationDir && outDir,
    tsBuildInfoFile:
      options.tsBuildInfoFile || options.incremental || options.composite ? `${outDir}/test.tsbuildinfo` : undefined,
  };
}

/** @param sameFiles - The base compiles the tests already, so its files and its `rootDir` stay. */
export function createTestTsconfig(setup: Setup, base: string | undefined, types: string[], sameFiles = false): void {
  const parsed = base === undefined ? undefined : readTsconfig(setup.ts, path.resolve(base));
  const options = parsed?.options ?? {};
  const rebase = (glob: string): string => path.posix.join(path.posix.dirname(base ?? '.'), glob);
  const included = parsed ? listIncludes(parsed).map(rebase) : ['**/*'];
  const uncovered = setup.testFiles.filter((file) => included.length === 0 || !matchGlobs(included, '.')(file));
  const needsMore =
    !sameFiles && (uncovered.length > 0 || (setup.testFiles.length === 0 && !included.includes('**/*')));
  const added = needsMore ? groupTests(uncovered, true).map(({ folder, names }) => folder.slice(0, -1) || names) : [];

  const excluded = (parsed?.raw.exclude as string[] | undefined)?.map(rebase);
  const hidesTests = (glob: string): boolean => /\b(tests?|specs?|__tests__)\b/.test(glob) && !/fixtures/.test(glob);
  const kept = sameFiles
    ? excluded
    : excluded?.filter((glob) => !hidesTests(glob) && !setup.testFiles.some(matchGlobs([glob], '.')));
  // A tsconfig leaves out its own outDir by default, but not that of the one it extends.
  const outputs =
    included.includes('**/*') && options.outDir ? [relativePath(options.outDir), chooseOutDir(options.outDir)] : [];
  const exclude =
    outputs.length > 0 || kept?.length !== excluded?.length ? [...new Set([...(kept ?? []), ...outputs])] : undefined;

  const hasNarrowRoot = options.rootDir !== undefined && !/^\.\.?(\/|$)/.test(relativePath(options.rootDir));
  const config = {
    extends: base && relativeSpecifier(base, '.'),
    compilerOptions: {
      ...(parsed ? {} : { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true }),
      rootDir: !parsed || (hasNarrowRoot && !sameFiles) ? '.' : undefined,
      ...separateOutput(options),
      types: chooseTypes(setup, options, types),
      plugins: [
        ...listPlugins(options).filter(({ transform }) => transform !== TRANSFORMER),
        { transform: TRANSFORMER },
      ],
    },
    include: [...new Set([...included, ...added, DECLARATIONS])],
    exclude,
    // Unlike all else, references are not inherited.
    references: parsed?.projectReferences?.map((reference) => ({ path: relativeSpecifier(reference.path, '.') })),
  };
  setup.changes.write(TEST_TSCONFIG, `${printValue(config, JSON_STYLE)}\n`, 'turns the transformer on for tests');
}

/** From TypeScript 6 on, only the `types` that are listed are loaded. */
function chooseTypes(setup: Setup, { types }: TS.CompilerOptions, wanted: string[]): string[] | undefined {
  if (!types && Number.parseInt(setup.ts.version) < 6) return undefined;
  const missing = wanted.filter((name) => !types?.includes(name) && setup.versionOf(`@types/${name}`));
  return missing.length > 0 ? [...(types ?? []), ...missing] : undefined;
}

/** Adds the plugin, the runner's types and the declarations to a tsconfig that is for tests only. */
export function extendTestTsconfig(setup: Setup, name: string, wanted: string[]): void {
  const parsed = readTsconfig(setup.ts, path.resolve(name));
  const plugins = listPlugins(parsed.options);
  setup.changes.edit(name, 'turns the transformer on for tests', (config) => {
    const key = ['compilerOptions', 'plugins'];
    if (plugins.some(({ transform }) => transform === TRANSFORMER)) return;
    if (config.find(key)) config.append(key, { transform: TRANSFORMER });
    else config.set(key, [...plugins, { transform: TRANSFORMER }]);
  });
  setup.changes.edit(name, "loads the runner's types", (config) => {
    const key = ['compilerOptions', 'types'];
    const types = chooseTypes(setup, parsed.options, wanted);
    if (types && !config.find(key)) config.set(key, types);
    else for (const type of types ?? []) config.append(key, type);
  });
  setup.changes.edit(name, `includes ${DECLARATIONS}`, (config) => includeDeclarations(config, parsed));
}
