import path from 'node:path';
import type * as TS from 'typescript';
import { indent } from '../command.js';
import { ChangeSet } from '../edit/change-set.js';
import { includeDeclarations } from '../edit/include-declarations.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import { DECLARATIONS, listPlugins, parseTsconfig, TRANSFORMER } from '../tsconfig.js';
import { listSources } from './find-classes.js';

/**
 * No wildcard of a tsconfig enters a folder whose name starts with a dot, which keeps the declarations out of the
 * production build. So the tests' tsconfig has to name them, and an editor has to find that tsconfig.
 */
export function connectDeclarations(ts: typeof TS, program: TS.Program, tsconfig: string, file: string): void {
  const root = path.dirname(tsconfig);
  const sees = (config: string): boolean =>
    parseTsconfig(ts, config).fileNames.some((name) => path.resolve(name) === file);
  const sources = listSources(program);
  if (sources.some(({ text }) => text.includes(`${DECLARATIONS}"`) || text.includes(`${DECLARATIONS}'`))) return;

  const changes = new ChangeSet(ts, root);
  const tests = sources
    .filter(({ text }) => /['"]unprivate['"]/.test(text))
    .map(({ fileName }) => path.resolve(fileName));
  const isForTests =
    /test|spec/.test(path.basename(tsconfig)) ||
    /^(tests?|specs?|__tests__)$/.test(path.basename(root)) ||
    listPlugins(program.getCompilerOptions()).some(({ transform }) => transform === TRANSFORMER);
  if (isForTests && !sees(tsconfig)) {
    changes.edit(path.basename(tsconfig), `includes ${DECLARATIONS}`, (config) =>
      includeDeclarations(config, parseTsconfig(ts, tsconfig)),
    );
    changes.save();
  }

  const isBlind = (test: string): boolean => {
    const nearest = ts.findConfigFile(path.dirname(test), ts.sys.fileExists);
    const references = nearest ? (parseTsconfig(ts, nearest).projectReferences ?? []) : [];
    const configs = nearest ? [nearest, ...references.map(ts.resolveProjectReferencePath)] : [];
    return !configs.filter(ts.sys.fileExists).some(sees);
  };
  const onePerFolder = new Map(tests.map((test) => [path.dirname(test), test]));
  const blind = [...onePerFolder.values()].filter(isBlind).filter((test) => {
    const folder = relativePath(test, root).split('/')[0]!;
    const config = `${folder}/tsconfig.json`;
    if (!isForTests || !/^(tests?|specs?|__tests__)$/.test(folder) || ts.sys.fileExists(path.join(root, config)))
      return true;
    const extended = JSON.stringify(`../${path.basename(tsconfig)}`);
    const text = `// For editors, which look only for files named tsconfig.json.\n{ "extends": ${extended} }\n`;
    if (!changes.exists(config)) changes.write(config, text, 'leads editors to the declarations');
    return false;
  });
  changes.save();
  for (const line of changes.describe()) console.log(line);

  const example = blind[0] ?? (sees(tsconfig) ? undefined : path.join(root, 'test/example.ts'));
  if (!example) return;
  const who = sees(tsconfig)
    ? 'An editor does not see them'
    : `${relativePath(tsconfig)} may be for production, so it is left alone`;
  console.log(`${who}. To load the declarations in ${relativePath(example)} and its project, start that file with:`);
  console.log(indent(`/// <reference path="${relativeSpecifier(file, path.dirname(example))}" />`));
}
