import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { readSource } from '../../integrations/shared/read-source.js';
import { relativePath } from '../paths.js';
import { isTest } from '../test-files.js';
import { parseTsconfig } from '../tsconfig.js';

const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage'];

/** What an editor assumes for a JavaScript project that has no config. */
const DEFAULT_CONFIG = JSON.stringify({ compilerOptions: { target: 'esnext', module: 'nodenext', jsx: 'preserve' } });

const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);
const isDeclaration = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/**
 * The disk as the program that is described sees it. That program always has `allowJs`, so that the classes of
 * JavaScript files are described too.
 * @param output - The declaration file. It reads as empty: else it would keep deleted files alive, and wake the watcher.
 */
export function createSystem(ts: typeof TS, tsconfig: string, output: string): TS.System {
  const root = path.dirname(tsconfig);
  const hasConfig = fs.existsSync(tsconfig);
  const options = hasConfig ? parseTsconfig(ts, tsconfig).options : {};
  const isDefaultConfig = (file: string): boolean => !hasConfig && path.resolve(file) === tsconfig;

  /** A declaration file names no `#members`, so the JavaScript beside it is read in its place if it has some. */
  const hidesMembers = (file: string): boolean => {
    if (!isDeclaration(file) || relativePath(file, root).split('/').includes('node_modules')) return false;
    const script = file.replace(/\.d\.([cm]?)ts$/, '.$1js');
    if (!ts.sys.fileExists(script)) return false;
    const find = (node: TS.Node): boolean | undefined => ts.isPrivateIdentifier(node) || ts.forEachChild(node, find);
    return Boolean(find(ts.createSourceFile(script, readSource(script), ts.ScriptTarget.Latest)));
  };

  /** Beside TypeScript source, JavaScript is mostly output or tooling. It is read only if it is a test or is imported. */
  const chooseRoots = (files: string[]): string[] => {
    if (options.allowJs ?? options.checkJs) return files;
    const hasTypeScript = files.some(
      (file) => /\.[cm]?tsx?$/.test(file) && !isDeclaration(file) && !isTest(file, root),
    );
    const isOutput = (file: string): boolean => OUTPUT_FOLDERS.includes(relativePath(file, root).split('/')[0]!);
    return files.filter((file) => !isJavaScript(file) || (!isOutput(file) && (!hasTypeScript || isTest(file, root))));
  };

  return {
    ...ts.sys,
    fileExists: (file) => isDefaultConfig(file) || (ts.sys.fileExists(file) && !hidesMembers(file)),
    readDirectory: (...args) => chooseRoots(ts.sys.readDirectory(...args)).filter((file) => !hidesMembers(file)),
    readFile(file) {
      if (isDefaultConfig(file)) return DEFAULT_CONFIG;
      if (path.resolve(file) === output) return '';
      // The compiler that we carry serves its lib files from an archive.
      return fs.existsSync(file) && ts.sys.fileExists(file) ? readSource(file) : ts.sys.readFile(file);
    },
  };
}
