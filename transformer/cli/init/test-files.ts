import type * as TS from 'typescript';
import { relativePath } from '../paths.js';

const BY_NAME = /([.-](?:test|spec))?\.[cm]?tsx?$/;
const NOT_SOURCE = ['**/node_modules', '**/fixtures', '**/__fixtures__', 'dist', 'build', 'coverage', '**/*.d.ts'];

/** A project with no tests is set up for files like this one. */
export const FIRST_TEST = 'test/example.test.ts';

/** The project's TypeScript tests: those that are named as tests, else all that lies in a folder for tests. */
export function findTestFiles(ts: typeof TS): string[] {
  const files = ts.sys
    .readDirectory(process.cwd(), ['.ts', '.tsx', '.mts', '.cts'], NOT_SOURCE, ['**/*'])
    .map((file) => relativePath(file));
  const named = files.filter((file) => BY_NAME.exec(file)?.[1]);
  return named.length > 0 ? named : files.filter((file) => /(^|\/)(tests?|specs?|__tests__)\//.test(file));
}

/** The tests as pairs of a folder and a pattern for the names in it, such as `test/unit` and `*.spec.ts`. */
export function groupTests(files: string[], deep: boolean): { folder: string; names: string }[] {
  const groups = (files.length > 0 ? files : [FIRST_TEST]).map((file) => {
    const folders = file.split('/').slice(0, -1);
    const testFolder = folders.findIndex((folder) => /^(tests?|specs?|__tests__)$/.test(folder));
    const [suffix, mark] = BY_NAME.exec(file)!;
    const kept = deep ? folders.slice(0, mark ? 1 : testFolder + 1) : folders;
    return {
      folder: kept.map((folder) => `${folder}/`).join(''),
      names: `${deep && kept.length > 0 ? '**/' : ''}*${suffix}`,
    };
  });
  return [...new Map(groups.map((group) => [group.folder + group.names, group])).values()];
}
