/** From the text of a project's files to the modules that its tests name. Every process of a run gets the same answer. */
import path from 'node:path';
import type { Project } from '../integrations/shared/project/project.js';
import type { ModuleReference, TestAnalysis } from '../rewrite/analysis/analyse-test.js';
import { coverCopies, toName } from './cover-copies.js';
import { FileIndex, toKey } from './file-index.js';

export interface Scan {
  /** By file, or by the folder of an installed package: the members that tests name. */
  readonly named: Map<string, Set<string>>;
  /** The members that tests name on modules that the scan could not trace. */
  readonly untracedNames: Set<string>;
  /** The tests that pass such a module to `onModule`. */
  readonly untracedIn: Set<string>;
}

function loadAnalysis(): typeof import('../rewrite/analysis/analyse-test.js') {
  return require('../rewrite/analysis/analyse-test.js') as typeof import('../rewrite/analysis/analyse-test.js');
}

export function scanTests(project: Project, root: string): Scan {
  const scan: Scan = { named: new Map(), untracedNames: new Set(), untracedIn: new Set() };
  const index = new FileIndex(toKey(root), project.cache);
  const tests = index.search('tests', ['onModule'], (parsed) => loadAnalysis().analyseTest(parsed));
  for (const [file, { calls }] of tests) if (calls.length === 0) tests.delete(file);
  if (tests.size === 0) return scan;

  const helpers = [...tests].filter(([, { hasExports }]) => hasExports).map(([file]) => file);
  const usersOfHelpers = findUsersOfHelpers(index, helpers);
  const namesOfUsers = [...usersOfHelpers.values()].flatMap(({ otherNames }) => otherNames);
  const resolve = createResolver(project, index);
  for (const [file, { calls, otherNames }] of new Map([...tests, ...usersOfHelpers])) {
    for (const call of calls) {
      const names = [...call.names, ...otherNames, ...(helpers.includes(file) ? namesOfUsers : [])];
      const modules = call.modules.flatMap((reference) => resolve(reference, file));
      for (const module of modules) scan.named.set(module, new Set([...(scan.named.get(module) ?? []), ...names]));
      if (modules.length > 0 || !tests.has(file)) continue;
      scan.untracedIn.add(file);
      for (const name of names) scan.untracedNames.add(name);
    }
  }
  coverCopies(scan.named, index, resolve, (file) => tests.has(file) || usersOfHelpers.has(file));
  return scan;
}

/** A test can reach `onModule` through a helper, and then need not hold the word itself. */
function findUsersOfHelpers(index: FileIndex, helpers: string[]): Map<string, TestAnalysis> {
  const words = [...new Set(helpers.map(toName))].sort();
  const isHelper = (specifier: string): boolean =>
    words.includes(toName(specifier)) || words.includes(path.basename(specifier));
  const ends = words.map((word) => `/${word}`);
  return index.search('helpers', ends, (parsed) => loadAnalysis().analyseTest(parsed, isHelper));
}

function createResolver(project: Project, index: FileIndex): (reference: ModuleReference, parent: string) => string[] {
  const { resolveSpecifier } = require('./resolve-specifier.js') as typeof import('./resolve-specifier.js');
  const resolve = ({ specifier, member }: ModuleReference, parent: string, trail: string[] = []): string[] =>
    resolveSpecifier(project, specifier, parent, index.files)
      .map(toKey)
      .flatMap((file) => {
        if (member === undefined || trail.includes(file)) return [file];
        const exported = index.read('exports', file, (parsed) => loadAnalysis().listExportedModules(parsed)) ?? {};
        if (Object.hasOwn(exported, member))
          return exported[member]!.flatMap((inner) => resolve(inner, file, [...trail, file]));
        // The default import of CommonJS is the module itself.
        return member === 'default' ? [file] : [];
      });
  return resolve;
}
