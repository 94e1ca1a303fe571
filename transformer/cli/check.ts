import fs from 'node:fs';
import path from 'node:path';
import { REGISTRY_KEY } from '../../class-description.js';
import { CliError, count, EXIT, indent } from './command.js';
import { relativePath } from './paths.js';

/** Files that can quote code but never run. */
const INERT = /\.(map|md|txt|tsbuildinfo|d\.[cm]?ts)$/i;
const JAVASCRIPT = /\.([cm]?js|jsx|html?|asar)$/i;

/** The key in any quotes, as it is found in UTF-8 and in UTF-16. Inside the `eval` of a bundle, a backslash follows it. */
const MARKS = ['"', "'", '`'].flatMap((quote) =>
  [quote, '\\'].flatMap((end) => {
    const literal = quote + REGISTRY_KEY + end;
    return [Buffer.from(literal), Buffer.from(literal, 'utf16le').subarray(0, -1)];
  }),
);

/** Looks for the string literal that every transformed file holds and no minifier can rename. */
export function check(paths: string[]): number {
  if (paths.length === 0) throw new CliError('check needs the folder of a production build.', 'unprivate check dist');
  const files = [...new Set(paths.flatMap(listBuild))];
  const found = files.filter(isTransformed);
  if (found.length === 0) {
    console.log(`No transformed code in ${count(files.length, 'file')}.`);
    return EXIT.ok;
  }
  console.error(
    `unprivate: transformed code in ${count(found.length, 'file')} of ${files.length}:\n` +
      `${indent(found.map((file) => relativePath(file)).join('\n'))}\n` +
      'Keep the transformer out of the production configuration, give the tests an outDir of their own, and build afresh.',
  );
  return EXIT.attention;
}

/** The files that hold transformed code, in a folder or of one file. */
export function findTransformed(target: string): string[] {
  return (fs.statSync(target).isDirectory() ? walk(target, new Set()) : [target]).filter(isTransformed);
}

/** A check that had nothing to look at must not pass. */
function listBuild(target: string): string[] {
  const hint = 'Run the production build first, and give the folder that it writes.';
  const stats = target === '' ? undefined : fs.statSync(target, { throwIfNoEntry: false });
  if (!stats) throw new CliError(`"${target}" does not exist.`, hint);
  const files = stats.isDirectory() ? walk(path.resolve(target), new Set()) : [path.resolve(target)];
  const isCode = (file: string): boolean =>
    (!stats.isDirectory() || JAVASCRIPT.test(file)) && fs.statSync(file).size > 0;
  if (files.some(isCode) || files.some(isTransformed)) return files;
  throw new CliError(`"${target}" holds no JavaScript.`, hint);
}

function walk(folder: string, seen: Set<string>): string[] {
  const real = fs.realpathSync(folder);
  // An installed copy of this package holds the key, but no transformed code.
  if (seen.has(real) || folder.endsWith(path.join(path.sep, 'node_modules', 'unprivate'))) return [];
  seen.add(real);
  return fs
    .readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const file = path.join(folder, name);
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      return stats?.isDirectory() ? walk(file, seen) : stats?.isFile() && !INERT.test(name) ? file : [];
    });
}

function isTransformed(file: string): boolean {
  const bytes = fs.readFileSync(file);
  return MARKS.some((mark) => bytes.includes(mark));
}
