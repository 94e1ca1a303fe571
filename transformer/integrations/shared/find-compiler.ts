import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TS from 'typescript';
import { OWN_CODE } from '../../installed-package.js';

/** Where the compiler API for a project is. */
export interface CompilerLocation {
  readonly file: string;
  readonly version: string;
  /** It is the copy that this package carries, since the project has none with an API. */
  readonly carried: boolean;
}

/** Finds the compiler without loading it: the project's own TypeScript if that has the API, else the carried one. */
export function findCompiler(projectDir: string): CompilerLocation {
  return findInstalled(projectDir) ?? findCarried();
}

export function loadCompiler(projectDir: string): typeof TS {
  return require(findCompiler(projectDir).file) as typeof TS;
}

function findInstalled(projectDir: string): CompilerLocation | undefined {
  const { resolve } = createRequire(path.resolve(projectDir, 'package.json'));
  try {
    const { version } = JSON.parse(fs.readFileSync(resolve('typescript/package.json'), 'utf8')) as { version: string };
    // TypeScript 7 has no API, and before 4.9 the API lacks what the transformer calls.
    return /^(4\.9|[56])\./.test(version) ? { file: resolve('typescript'), version, carried: false } : undefined;
  } catch {
    return undefined;
  }
}

function findCarried(): CompilerLocation {
  const version = require(path.join(OWN_CODE, 'compiler/version.json')) as string;
  return { file: path.join(OWN_CODE, 'compiler/typescript.js'), version, carried: true };
}
