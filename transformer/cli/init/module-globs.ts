import path from 'node:path';
import { matchGlobs } from '../../file-filter.js';
import { relativePath } from '../paths.js';
import { TEST_FOLDER } from '../project/files.js';
import type { Package } from '../project/package.js';

const NAMED_TESTS = '**/*.{test,spec}.*';

/**
 * The value of `modules` for a package: its source, without the tests that lie in it. Empty if it has only tests.
 * @param base - The folder that the globs are relative to.
 */
export function listModuleGlobs(pkg: Package, base: string): string[] {
  const { sources, tests, all } = pkg.files;
  const places = new Set(
    sources.map((file) => {
      const [first, ...rest] = relativePath(file, pkg.dir).split('/');
      return rest.length > 0 ? first! : `*${path.extname(file)}`;
    }),
  );
  // Beside a folder for the source, the files at the top are scripts and configurations.
  const hasSourceFolder = places.has('src') || places.has('source');
  const included =
    all.length === 0 ? ['src'] : [...places].filter((place) => !hasSourceFolder || !place.startsWith('*'));
  if (included.length === 0) return [];

  const inside = tests.filter(matchGlobs(included, pkg.dir));
  const isNamed = matchGlobs([NAMED_TESTS], pkg.dir);
  const excluded = inside.flatMap((file) => {
    const folder = relativePath(path.dirname(file), pkg.dir)
      .split('/')
      .find((name) => TEST_FOLDER.test(name));
    const pattern = path
      .basename(file)
      .replace(/^.+(?=[_-](test|spec)\.)/, '*')
      .replace(/^test-.*/, 'test-*');
    return folder ? `**/${folder}` : isNamed(file) ? [] : `**/${pattern}`;
  });
  const prefix = relativePath(pkg.dir, base);
  const negated = [...new Set([NAMED_TESTS, ...excluded])].map((glob) => `!${glob}`);
  return [...included.map((glob) => path.posix.join(prefix, glob)), ...negated];
}
