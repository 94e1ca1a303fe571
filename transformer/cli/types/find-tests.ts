import path from 'node:path';
import type * as TS from 'typescript';
import { relativePath } from '../paths.js';
import { parseTsconfig } from '../tsconfig.js';

export const TEST_FOLDERS = ['test', 'tests', 'spec', 'specs', '__tests__'];

/** Whether a file is named as a test, or lies in a folder for tests below `root`. */
export function isTest(file: string, root: string): boolean {
  const folders = relativePath(file, root).split('/');
  const name = path.parse(folders.pop()!).name;
  return folders.some((folder) => TEST_FOLDERS.includes(folder)) || /(^|[._-])(test|spec)$/.test(name);
}

export function importsUnprivate(ts: typeof TS, text: string): boolean {
  if (!text.includes('unprivate')) return false;
  return ts.preProcessFile(text, true, true).importedFiles.some(({ fileName }) => fileName === 'unprivate');
}

/** The tests among the files that a tsconfig lists. */
export function listTests(ts: typeof TS, tsconfig: string, root: string): string[] {
  return parseTsconfig(ts, tsconfig)
    .fileNames.map((file) => path.resolve(file))
    .filter((file) => !file.endsWith('.d.ts'))
    .filter((file) => isTest(file, root) || importsUnprivate(ts, ts.sys.readFile(file) ?? ''));
}

/** A tsconfig and all that it references, directly or not. */
export function listReferenced(ts: typeof TS, tsconfig: string): string[] {
  const found = new Set([path.resolve(tsconfig)]);
  for (const config of found) {
    const references = (parseTsconfig(ts, config).projectReferences ?? []).map(ts.resolveProjectReferencePath);
    for (const file of references.filter(ts.sys.fileExists)) found.add(path.resolve(file));
  }
  return [...found];
}
