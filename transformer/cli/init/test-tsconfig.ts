import path from 'node:path';
import type * as TS from 'typescript';
import { matchGlobs } from '../../file-filter.js';
import { JSON_STYLE, printValue } from '../edit/print-value.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import { findCoveringTsconfig } from '../project/compilations.js';
import type { Package } from '../project/package.js';
import { readOption } from '../project/shell.js';
import { findInherited } from '../project/workspace.js';
import type { TestRun } from '../runners/runner.js';
import { findSampleTest } from '../runners/sample-test.js';
import { listPlugins, parseTsconfig, TEST_TSCONFIG, TRANSFORMER } from '../tsconfig.js';
import { listModuleGlobs } from './module-globs.js';

const NOTE = 'turns "modules" on for the source';

/** The tsconfig that the integrations read when they start in `dir`. */
export function findTsconfigInUse(pkg: Package, dir: string): string | undefined {
  return findInherited(pkg, [TEST_TSCONFIG, 'tsconfig.json'], dir);
}

/** Adds `modules` to our entry in the package's tsconfig.test.json. False if there is no such entry. */
export function addModulesToEntry(pkg: Package): boolean {
  const file = pkg.path(TEST_TSCONFIG);
  const key = ['compilerOptions', 'plugins'];
  const plugins = listPlugins({ plugins: pkg.changes.open(file).value(key) } as TS.CompilerOptions);
  const index = plugins.findIndex(({ transform }) => transform === TRANSFORMER);
  const modules = listModuleGlobs(pkg, pkg.dir);
  if (index >= 0 && !('modules' in plugins[index]!) && modules.length > 0) {
    pkg.changes.edit(file, NOTE, (config) => config.set([...key, index, 'modules'], modules));
  }
  return index >= 0;
}

/** `unprivate/register` takes no options. It reads `modules` from tsconfig.test.json, which production never uses. */
export function writeTestTsconfig(run: TestRun): void {
  const { pkg } = run;
  const { ts, changes } = pkg;
  const file = pkg.path(TEST_TSCONFIG);
  const modules = listModuleGlobs(pkg, pkg.dir);
  if (addModulesToEntry(pkg) || modules.length === 0 || findSampleTest(run).compilation?.isTransformed) return;
  const base = changes.exists(file) ? file : findBase(run);
  const parsed = base === undefined ? undefined : parseTsconfig(ts, base);
  const inherited = listPlugins(parsed?.options ?? {});
  const entry = { transform: TRANSFORMER, modules, ...inherited.find(({ transform }) => transform === TRANSFORMER) };
  const plugins = [...inherited.filter(({ transform }) => transform !== TRANSFORMER), entry];
  if (base === file) {
    const key = ['compilerOptions', 'plugins'];
    changes.edit(file, NOTE, (config) => (config.find(key) ? config.append(key, entry) : config.set(key, plugins)));
    return;
  }
  const config = parsed ? extendTsconfig(pkg, base!, parsed, plugins) : createTsconfig(pkg, plugins);
  changes.write(file, `${printValue(config, JSON_STYLE)}\n`, NOTE);
}

/** The tsconfig that the command names, else the one that covers the tests, else that of the source. */
function findBase(run: TestRun): string | undefined {
  const { pkg, prefix, args, cwd } = run;
  const { source, compilation } = findSampleTest(run);
  const given = readOption(
    [...prefix, ...args],
    'TS_NODE_PROJECT',
    'TSX_TSCONFIG_PATH',
    '--tsconfig',
    '--project',
    '-p',
  );
  const named = given?.endsWith('.json') ? pkg.findFile([given], cwd) : undefined;
  const inUse = findTsconfigInUse(pkg, pkg.dir);
  // The test tsconfig of a workspace root applies to this package now, and must go on doing so.
  if (inUse?.endsWith(TEST_TSCONFIG) && pkg.ts.sys.fileExists(inUse)) return named ?? inUse;
  const covering = [source, ...pkg.files.sources.slice(0, 1)].map((file) => findCoveringTsconfig(pkg.ts, file));
  return named ?? compilation?.tsconfig ?? covering.find(Boolean) ?? findInherited(pkg, ['tsconfig.json'], pkg.dir);
}

function createTsconfig(pkg: Package, plugins: object[]): object {
  const isTypeScript = pkg.files.all.length === 0 || pkg.files.all.some((file) => /\.[cm]?tsx?$/.test(file));
  const options = { target: 'es2022', module: 'nodenext', skipLibCheck: true, rootDir: '.', outDir: 'build/test' };
  return { compilerOptions: { ...(isTypeScript ? options : {}), plugins } };
}

/** Covers the files of the base and the tests. If it is ever compiled, the output goes beside that of production. */
function extendTsconfig(pkg: Package, base: string, parsed: TS.ParsedCommandLine, plugins: object[]): object {
  const { options, raw, projectReferences } = parsed;
  const { tests, all } = pkg.files;
  const rebase = (glob: string): string =>
    relativePath(
      path.resolve(
        base,
        '..',
        glob.replace('${configDir}', () => pkg.dir),
      ),
      pkg.dir,
    );
  const topFolder = (file: string): string => relativePath(file, pkg.dir).split('/')[0]!;
  const written = ((raw.include as string[] | undefined) ?? (raw.files ? [] : ['**/*'])).map(rebase);
  const own = written.filter((glob) => !glob.startsWith('..'));
  const wanted = (own.length < written.length ? all : tests).filter((file) => /\.[cm]?tsx?$/.test(file));
  const isCovered = own.length > 0 ? matchGlobs(own, pkg.dir) : (): boolean => false;
  const include = [...new Set([...own, ...wanted.filter((file) => !isCovered(file)).map(topFolder)])];

  const production = options.outDir && relativePath(options.outDir, pkg.dir);
  const outDir =
    production && !/^\.\.?(\/|$)/.test(production) ? production.replace(/^[^/]+/, '$&-test') : 'build/test';
  const hidesTests = (glob: string): boolean => !glob.includes('fixtures') && tests.some(matchGlobs([glob], pkg.dir));
  const excluded = ((raw.exclude as string[] | undefined) ?? []).map(rebase).filter((glob) => !hidesTests(glob));
  // A tsconfig leaves out its own outDir by default, but not that of the one it extends.
  const outputs = own.includes('**/*') && production ? [production, outDir] : [];
  const isIncremental = options.tsBuildInfoFile || options.incremental || options.composite;
  return {
    extends: relativeSpecifier(base, pkg.dir),
    compilerOptions: {
      rootDir: options.rootDir && !relativePath(options.rootDir, pkg.dir).startsWith('.') ? '.' : undefined,
      outDir,
      declarationDir: options.declarationDir && outDir,
      tsBuildInfoFile: isIncremental ? `${outDir}/test.tsbuildinfo` : undefined,
      types: listTypes(pkg, options),
      plugins,
    },
    include: include.length > 0 ? include : undefined,
    exclude: raw.exclude || outputs.length > 0 ? [...new Set([...excluded, ...outputs])] : undefined,
    // Unlike all else, references are not inherited.
    references: projectReferences?.map((reference) => ({ path: relativeSpecifier(reference.path, pkg.dir) })),
  };
}

/** From TypeScript 6 on, only the `types` that are listed are loaded. Tests need those of Node and of their runner. */
function listTypes(pkg: Package, { types }: TS.CompilerOptions): string[] | undefined {
  if (!types && Number.parseInt(pkg.ts.version) < 6) return undefined;
  const isNeeded = (name: string): boolean => name === 'node' || pkg.scripts.find([name]).length > 0;
  const missing = ['node', 'mocha', 'jasmine', 'bun'].filter(
    (name) => isNeeded(name) && !types?.includes(name) && pkg.versionOf(`@types/${name}`),
  );
  return missing.length > 0 ? [...(types ?? []), ...missing] : undefined;
}
