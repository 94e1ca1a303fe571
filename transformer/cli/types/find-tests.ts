import path from 'node:path';
import type * as TS from 'typescript';
import { isTest } from '../test-files.js';
import { parseTsconfig } from '../tsconfig.js';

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
