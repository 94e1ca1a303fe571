import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { isInside } from '../../../shared/is-inside.js';
import { matchGlobs } from '../../file-filter.js';
import { loadCompiler } from '../../integrations/shared/find-compiler.js';
import { CliError } from '../command.js';
import { ChangeSet } from '../edit/change-set.js';
import { readList } from '../edit/settings.js';
import { relativePath } from '../paths.js';
import { Package } from './package.js';

/** The package in the working folder, and then the members of its npm, pnpm or Yarn workspace. They share one change set. */
export function openPackages(): [Package, ...Package[]] {
  const dir = process.cwd();
  if (!Package.isAt(dir)) {
    throw new CliError(
      `There is no package.json in ${dir}.`,
      'Run this in the root of a package, or run "npm init" first.',
    );
  }
  const ts = loadCompiler(dir);
  const root = new Package(ts, new ChangeSet(ts, dir), dir);
  const members = findPackageFolders(ts, dir, readWorkspaceGlobs(root));
  return [root, ...members.map((member) => new Package(loadCompiler(member), root.changes, member))];
}

function readWorkspaceGlobs(root: Package): string[] {
  const { manifest, ts, changes } = root;
  const field = manifest.find(['workspaces']);
  return [
    ...manifest.strings(field && ts.isObjectLiteralExpression(field) ? ['workspaces', 'packages'] : ['workspaces']),
    ...readList(changes, { file: root.path('pnpm-workspace.yaml') }, 'packages'),
  ];
}

function findPackageFolders(ts: typeof TS, dir: string, globs: string[]): string[] {
  const included = globs.filter((glob) => !glob.startsWith('!')).map((glob) => `${glob}/package.json`);
  if (included.length === 0) return [];
  const isExcluded = matchGlobs(
    globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)),
    dir,
  );
  return ts.sys
    .readDirectory(dir, ['.json'], ['**/node_modules'], included)
    .filter((file) => !isExcluded(file))
    .map((file) => path.resolve(file, '..'))
    .filter((folder) => folder !== dir);
}

/** The nearest of the named files in `dir` or above it. Runners find a configuration that a package inherits this way. */
export function findInherited(pkg: Package, names: readonly string[], dir: string): string | undefined {
  const parent = path.dirname(dir);
  return pkg.findFile(names, dir) ?? (parent === dir ? undefined : findInherited(pkg, names, parent));
}

/** Whether a path is inside a folder, and not inside a dependency that is installed there. */
export function holdsOwnFile(dir: string, file: string): boolean {
  return isInside(dir, file) && !/(^|\/)node_modules\//.test(relativePath(file, dir));
}

/** Whether a setting names a file of the project, such as `./test/setup`, and not a package. */
export function isLocalFile(name: string, dir: string): boolean {
  if (name.includes('node_modules')) return false;
  return (
    name.startsWith('.') || ['', '.js', '.ts'].some((extension) => fs.existsSync(path.join(dir, name + extension)))
  );
}
