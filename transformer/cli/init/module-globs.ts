import fs from 'node:fs';
import path from 'node:path';
import { matchGlobs } from '../../file-filter.js';
import { relativePath } from '../paths.js';
import { TEST_FOLDER } from '../project/files.js';
import { Package } from '../project/package.js';

const NAMED_TESTS = '**/*.{test,spec}.*';

/**
 * The value of `modules` for a package: its source, without the tests that lie in it. Empty if it has only tests.
 * @param base - The folder that the globs are relative to.
 */
export function listModuleGlobs(pkg: Package, base: string): string[] {
  const { sources, tests, all } = pkg.files;
  // A package of its own inside one that has a source folder is a demo or a website.
  const isNested = (file: string): boolean => Package.isAt(pkg.path(relativePath(file, pkg.dir).split('/')[0]!));
  const hasSrc = fs.existsSync(pkg.path('src'));
  const own = hasSrc ? sources.filter((file) => !isNested(file)) : sources;
  const places = new Set(
    own.map((file) => {
      const [first, ...rest] = relativePath(file, pkg.dir).split('/');
      if (first !== 'src' && rest.includes('src')) return '**/src';
      return rest.length > 0 ? first! : `*${path.extname(file)}`;
    }),
  );
  if (hasSrc || all.length === 0) places.add('src');
  // Beside a folder for the source, the files at the top are scripts and configurations.
  const hasSourceFolder = ['src', 'source', '**/src'].some((folder) => places.has(folder));
  const included = [...places].filter((place) => !hasSourceFolder || !place.startsWith('*.'));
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
