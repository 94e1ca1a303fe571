/** The one rule for what a test file is. */
import path from 'node:path';
import { relativePath } from './paths.js';

export const TEST_FOLDERS = ['test', 'tests', 'spec', 'specs', '__test__', '__tests__', 'e2e'];

/** As `cart.test.ts`, `cart_spec.js` and `test-cart.mjs` are. */
export function isNamedAsTest(file: string): boolean {
  return /(^|[._-])(test|spec)$|^test-/.test(path.parse(file).name);
}

/** Whether a file lies in a folder for tests below `root`, as their helpers do too. */
export function isInTestFolder(file: string, root: string): boolean {
  const folders = relativePath(path.dirname(file), root).split('/');
  return folders.some((folder) => TEST_FOLDERS.includes(folder));
}

export function isTest(file: string, root: string): boolean {
  return isNamedAsTest(file) || isInTestFolder(file, root);
}
