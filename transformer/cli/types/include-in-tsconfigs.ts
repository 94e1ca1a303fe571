/** Makes the project's type check and its editor load the declarations, and keeps them out of other programs. */
import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { indent } from '../command.js';
import { ChangeSet } from '../edit/change-set.js';
import { relativePath, relativeSpecifier } from '../paths.js';
import { TEST_FOLDERS } from '../test-files.js';
import { parseTsconfig } from '../tsconfig.js';
import { listSources } from './list-sources.js';
import { importsUnprivate, listReferenced, listTests } from './find-tests.js';

/**
 * Nothing is needed where the package is installed in the project's own node_modules: its declarations import ours (see
 * runtime/index.ts). In a workspace that shares a node_modules above, each tsconfig that has tests must name the file.
 */
export function includeInTsconfigs(ts: typeof TS, program: TS.Program, tsconfig: string, file: string): void {
  const root = path.dirname(tsconfig);
  const sources = listSources(program);
  const isReferenced = ({ fileName, referencedFiles }: TS.SourceFile): boolean =>
    referencedFiles.some((reference) => path.resolve(path.dirname(fileName), reference.fileName) === file);
  if (isInstalledIn(root) || sources.some(isReferenced)) return;

  const lists = (config: string): boolean =>
    parseTsconfig(ts, config).fileNames.some((name) => path.resolve(name) === file);
  const listEditorConfigs = (test: string): string[] => {
    const nearest = ['tsconfig.json', 'jsconfig.json']
      .flatMap((name) => ts.findConfigFile(path.dirname(test), ts.sys.fileExists, name) ?? [])
      .sort((a, b) => b.length - a.length)[0];
    return nearest ? listReferenced(ts, nearest) : [];
  };
  const change = (edit: (changes: ChangeSet) => void): void => {
    const changes = new ChangeSet(ts, root);
    edit(changes);
    changes.save();
    for (const line of changes.describe()) console.log(line);
  };

  const tests = sources.filter(({ text }) => importsUnprivate(ts, text)).map(({ fileName }) => path.resolve(fileName));
  const onePerFolder = [...new Map(tests.map((test) => [path.dirname(test), test])).values()];
  const nearby = ts.sys.readDirectory(root, ['.json'], [], ['tsconfig*.json', 'jsconfig.json'], 1);
  const configs = [
    ...new Set([...nearby, ...onePerFolder.flatMap(listEditorConfigs)].map((name) => path.resolve(name))),
  ];
  const isForTests = (config: string): boolean =>
    listTests(ts, config, root).length > 0 || path.basename(config).split('.').includes('test');

  for (const config of configs.filter(isForTests)) {
    if (lists(config) || (config !== tsconfig && wouldGainFiles(ts, config, file))) continue;
    const entry = relativePath(file, path.dirname(config));
    change((changes) => includeFile(ts, changes, config, entry));
  }
  // A build config that extends one of those and only leaves out the tests has just inherited the entry.
  for (const config of configs.filter((name) => !isForTests(name) && lists(name))) {
    const entry = relativePath(file, path.dirname(config));
    change((changes) => {
      if (changes.open(config).find(['exclude'])) {
        changes.edit(config, `excludes ${entry}`, (json) => json.append(['exclude'], entry));
      }
    });
  }

  // Editors look only for files named tsconfig.json.
  const isSeen = (test: string): boolean => listEditorConfigs(test).some(lists);
  for (const test of onePerFolder) {
    const folder = relativePath(test, root).split('/')[0]!;
    const config = path.join(root, folder, 'tsconfig.json');
    if (isSeen(test) || !TEST_FOLDERS.includes(folder) || fs.existsSync(config) || !fs.existsSync(tsconfig)) continue;
    const text = `// For editors, which look only for files named tsconfig.json.\n{ "extends": ${JSON.stringify(`../${path.basename(tsconfig)}`)} }\n`;
    if (lists(tsconfig)) change((changes) => changes.write(config, text, 'leads editors to the declarations'));
  }

  const isListed = fs.existsSync(tsconfig) && lists(tsconfig);
  const example = onePerFolder.find((test) => !isSeen(test)) ?? (isListed ? undefined : path.join(root, 'test/a.ts'));
  if (!example) return;
  console.log(
    `No tsconfig.json covers ${relativePath(example)}. For an editor to load the declarations, start it with:`,
  );
  console.log(indent(`/// <reference path="${relativeSpecifier(file, path.dirname(example))}" />`));
}

function isInstalledIn(root: string): boolean {
  const installed = path.join(root, 'node_modules/unprivate');
  return (
    fs.existsSync(installed) &&
    relativePath(fs.realpathSync(installed), fs.realpathSync(root)).startsWith('node_modules/')
  );
}

/** No wildcard enters a folder whose name starts with a dot, so the file is named. What was included stays so. */
function includeFile(ts: typeof TS, changes: ChangeSet, config: string, entry: string): void {
  const { raw } = parseTsconfig(ts, config);
  const inherited = (raw.include as string[] | undefined) ?? (raw.files ? [] : ['**/*']);
  changes.edit(config, `includes ${entry}`, (json) =>
    json.find(['include']) ? json.append(['include'], entry) : json.set(['include'], [...inherited, entry]),
  );
}

/** The declarations import the files that they describe. A program that lacks one would start to check and emit it. */
function wouldGainFiles(ts: typeof TS, config: string, file: string): boolean {
  const { fileNames, options, projectReferences } = parseTsconfig(ts, config);
  const countSources = (rootNames: string[]): number =>
    listSources(ts.createProgram({ rootNames, projectReferences, options: { ...options, noLib: true, types: [] } }))
      .length;
  return countSources([...fileNames, file]) > countSources(fileNames);
}
