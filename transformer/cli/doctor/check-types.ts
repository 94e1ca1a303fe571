import fs from 'node:fs';
import path from 'node:path';
import { findUp } from '../../integrations/shared/paths.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import { findCoveringTsconfig } from '../project/compilations.js';
import type { Package } from '../project/package.js';
import { DECLARATIONS, parseTsconfig } from '../tsconfig.js';
import type { ReportRow } from './report-row.js';

const name = 'types seen';

/** Whether the tsconfig that covers a test finds the types of the package, and those that `unprivate types` has written. */
export function checkTypes(pkg: Package, test: string): ReportRow {
  const { ts } = pkg;
  const version = pkg.versionOf('typescript');
  if (pkg.hasOldTypeScript) return { name, answer: 'not checked', detail: `TypeScript ${version} is older than 4.9` };
  const tsconfig = findCoveringTsconfig(ts, test);
  // An editor gives a file that no tsconfig lists options of its own, which resolve packages as Node does.
  const { options, fileNames, projectReferences } = tsconfig
    ? parseTsconfig(ts, tsconfig)
    : { options: { module: ts.ModuleKind.Node16, allowJs: true }, fileNames: [test], projectReferences: undefined };
  const place = tsconfig ? relativePath(tsconfig) : relativePath(test);

  const entry = ts.resolveModuleName('unprivate', test, options, ts.sys).resolvedModule?.resolvedFileName;
  if (!entry?.endsWith('.d.ts')) {
    if (!pkg.versionOf('unprivate'))
      return { name, answer: 'no', detail: 'Install it: npm install --save-dev unprivate' };
    // With "classic" resolution a tsconfig finds no package at all, so the project cannot be checking its tests with it.
    return { name, answer: 'off', detail: `${place} resolves no packages: it needs "moduleResolution": "bundler"` };
  }
  const declarations = findUp(path.dirname(test), DECLARATIONS);
  if (!declarations || !fs.existsSync(test))
    return { name, answer: 'yes', detail: '"npx unprivate types" adds those of #members' };
  const program = ts.createProgram({
    rootNames: [...fileNames, entry],
    options: { ...options, noLib: true },
    projectReferences,
  });
  if (program.getSourceFile(declarations)) return { name, answer: 'yes' };
  const line = `/// <reference path="${relativeSpecifier(declarations, path.dirname(test))}" />`;
  return {
    name,
    answer: 'no',
    detail: `${place} does not load ${relativePath(declarations)}. Run "npx unprivate types", or start ${relativePath(test)} with:\n${line}`,
  };
}
