import fs from 'node:fs';
import path from 'node:path';
import { OWN_CODE } from '../../installed-package.js';

/** A file that Node cannot run as it is. */
export function needsCompiler(file: string): boolean {
  return /\.([cm]?ts|[jt]sx)$/.test(file);
}

export function isJavaScript(file: string): boolean {
  return /\.[cm]?js$/.test(file);
}

const SOURCE_EXTENSIONS: Record<string, string[] | undefined> = {
  '.js': ['.ts', '.tsx', '.jsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

/** The files that would compile to one of this name, such as `a.ts` for `a.js`. */
export function listSourceNames(output: string): string[] {
  const extension = path.extname(output);
  return SOURCE_EXTENSIONS[extension]?.map((source) => output.slice(0, -extension.length) + source) ?? [];
}

/** A linked copy of this package is not under node_modules. */
export function isOwnCode(file: string): boolean {
  return path.normalize(file).startsWith(OWN_CODE);
}

export function isDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || isOwnCode(file);
}

/** tsx keeps a query in the name of a module, as in `a.ts?namespace=1`. */
export function removeQuery(name: string): string {
  return name.replace(/(\.[cm]?[jt]sx?)\?[^\\/]*$/, '$1');
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The nearest path, in `dir` or above it, that exists under one of the names. */
export function findUp(dir: string, ...names: string[]): string | undefined {
  const found = names.map((name) => path.join(dir, name)).find((file) => fs.existsSync(file));
  return found ?? (path.dirname(dir) === dir ? undefined : findUp(path.dirname(dir), ...names));
}
