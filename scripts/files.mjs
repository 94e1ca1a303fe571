import fs from 'node:fs';
import path from 'node:path';

/** Where tsc writes the package. */
export const COMPILED = 'build/package';

/** The files below a folder, as sorted relative paths with forward slashes. */
export function listFiles(folder) {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ parentPath, name }) => relativePath(folder, path.join(parentPath, name))).sort();
}

export function relativePath(folder, file) {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}

/** What the file `from` passes to `require` for the file `to`. */
export function specifierOf(from, to) {
  const relative = relativePath(path.dirname(from), to);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

export function writeFile(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

export function readJson(file) {
  return JSON.parse(fs.readFileSync(file, 'utf8'));
}

/** The code files that `exports` and `bin` of package.json name, as paths from dist/. */
export function listPublicFiles() {
  const { exports, bin } = readJson('package.json');
  const flatten = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(flatten));
  const files = flatten([exports, bin]).filter((file) => file.endsWith('js'));
  return files.map((file) => relativePath('dist', file));
}
