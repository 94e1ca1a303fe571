import path from 'node:path';

/** A path as configuration files and messages spell it: relative, with forward slashes. */
export function relativePath(file: string, from = '.'): string {
  return path.relative(from, file).replaceAll(path.sep, '/') || '.';
}

/** A path as `import` and `extends` spell it. */
export function relativeSpecifier(file: string, from: string): string {
  const relative = relativePath(file, from);
  return relative.startsWith('../') || path.isAbsolute(relative) ? relative : `./${relative}`;
}
