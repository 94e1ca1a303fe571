/** A Jest configuration in JSON cannot call `withUnprivate()`, so it gets entries that do the same. */
import fs from 'node:fs';
import path from 'node:path';
import { CannotEdit, type ConfigFile, type KeyPath } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import { tryResolve, type Package } from '../project/package.js';
import { findInherited } from '../project/workspace.js';
import { isNamedAsTest } from '../test-files.js';
import type { Editor, TestRun } from './runner.js';

export const JEST_ENTRY = 'unprivate/jest';

const BABEL_JEST = { '\\.[jt]sx?$': 'babel-jest' };
const BABEL_CONFIGS = ['babel.config', '.babelrc'].flatMap((name) =>
  ['', '.js', '.cjs', '.mjs', '.cts', '.ts', '.json'].map((extension) => name + extension),
);

type Transformer = string | [name: string, options?: object];

interface JestConfig {
  rootDir?: string;
  preset?: string;
  transform?: Record<string, Transformer>;
  projects?: (string | JestConfig)[];
}

/** Returns the paths of the `projects` that have a configuration of their own. */
export function configureJson(run: TestRun, editor: Editor, file: string): string[] {
  const { ts, changes } = run.pkg;
  const others: string[] = [];
  const configure = (config: ConfigFile, key: KeyPath, dir: string): void => {
    const settings = (config.value(key) ?? {}) as JestConfig;
    const rootDir = path.resolve(dir, settings.rootDir?.replace('<rootDir>', '.') ?? '.');
    for (const [index, project] of (settings.projects ?? []).entries()) {
      if (typeof project !== 'string') configure(config, [...key, 'projects', index], rootDir);
      else others.push(...expandProject(ts.sys, project.replace('<rootDir>', '.'), rootDir));
    }
    const isOwnProject = settings.projects === undefined || others.includes(rootDir);
    if (!isOwnProject) return;
    if (editor.loadsHookFile(run, JSON.stringify(settings))) return;
    wrapTransformers(run.pkg, config, key, rootDir);
    config.append([...key, 'setupFilesAfterEnv'], 'unprivate/jest-setup');
  };
  changes.edit(file, `puts ${JEST_ENTRY} before each transformer, and adds unprivate/jest-setup`, (config) =>
    configure(config, path.basename(file) === 'package.json' ? ['jest'] : [], path.dirname(file)),
  );
  return others;
}

function expandProject(system: import('typescript').System, glob: string, rootDir: string): string[] {
  if (!glob.includes('*')) return [path.resolve(rootDir, glob)];
  const isFile = /\.(json|[cm]?[jt]s|\*)$/.test(glob);
  const globs = isFile ? [glob] : [`${glob}/package.json`, `${glob}/jest.config.*`];
  const files = system.readDirectory(rootDir, undefined, ['**/node_modules'], globs);
  return files.map((file) => path.resolve(file, isFile ? '.' : '..'));
}

function wrapTransformers(pkg: Package, config: ConfigFile, key: KeyPath, rootDir: string): void {
  const { transform, preset } = (config.value(key) ?? {}) as JestConfig;
  const inherited = preset ? readPresetTransform(preset, rootDir) : undefined;
  const entries = transform || inherited ? { ...transform, ...inherited, ...transform } : BABEL_JEST;
  if (JSON.stringify(entries).includes(`"${JEST_ENTRY}"`)) return;
  const set = (pattern: string, entry: object): void => config.set([...key, 'transform', pattern], [JEST_ENTRY, entry]);

  const { all, sources, tests } = pkg.files;
  const written = [...sources, ...tests.filter(isNamedAsTest)];
  const isTypeScript = all.length === 0 || written.some((file) => /(?<!-d)\.[cm]?tsx?$/.test(file));
  const hasBabel = findInherited(pkg, BABEL_CONFIGS, rootDir) ?? pkg.manifest.find(['babel']);
  if (entries === BABEL_JEST && isTypeScript && !hasBabel) {
    // Nothing compiles TypeScript yet, so we do. Jest does not find x.ts by the name x.js, as TypeScript does.
    set('\\.[cm]?tsx?$', {});
    if (!config.find([...key, 'moduleNameMapper']))
      config.set([...key, 'moduleNameMapper'], { '^(\\.{1,2}/.*)\\.js$': '$1' });
  }
  const code = Object.entries(entries).filter(([pattern]) => matchesCode(pattern));
  for (const [pattern, transformer] of code) set(pattern, { transformer });
  if (code.length === 0) set('\\.[cm]?[jt]s$', { transformer: false });
}

function matchesCode(pattern: string): boolean {
  try {
    const expression = new RegExp(pattern);
    return ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'].some((end) => expression.test(`/src/a.${end}`));
  } catch {
    throw new CannotEdit(`"${pattern}" is not a regular expression`);
  }
}

/** The transformers of a preset, by names that are right on other machines too. */
function readPresetTransform(preset: string, rootDir: string): Record<string, Transformer> | undefined {
  const name = preset.replace('<rootDir>', '.');
  const requests = [...['json', 'js', 'cjs', 'mjs'].map((extension) => `${name}/jest-preset.${extension}`), name];
  const file = [`${name}/jest-preset`, ...requests].map((request) => tryResolve(request, rootDir)).find(Boolean);
  if (!file) throw new CannotEdit(`its preset "${preset}" is not installed`);
  const loaded = require(file) as JestConfig & { default?: JestConfig };
  const { transform } = loaded.default ?? loaded;
  const portable = (module: string): string => {
    if (!path.isAbsolute(module)) return module;
    const subpath = relativePath(module, rootDir).split('node_modules/').at(-1)!;
    const packageName = subpath.split('/', subpath.startsWith('@') ? 2 : 1).join('/');
    const isSame = (request: string): boolean => tryResolve(request, rootDir) === fs.realpathSync(module);
    return [packageName, subpath].find(isSame) ?? `<rootDir>/${relativePath(module, rootDir)}`;
  };
  const entries = Object.entries(transform ?? {}).map(([pattern, entry]) => [
    pattern,
    typeof entry === 'string' ? portable(entry) : [portable(entry[0]), entry[1] ?? {}],
  ]);
  return transform && Object.fromEntries(entries);
}
