/**
 * `const { LIMIT } = require('./config')` copies the value, and only an assignment in that file can change the copy.
 * So if a test names `LIMIT` of a CommonJS module, the files that copy it are covered too. A plain function needs none
 * of this, since its entry check catches calls through copies.
 */
import path from 'node:path';
import type { CopyAnalysis } from '../rewrite/analysis/analyse-copies.js';
import type { ModuleReference } from '../rewrite/analysis/analyse-test.js';
import type { ParsedFile } from '../rewrite/syntax.js';
import type { FileIndex } from './file-index.js';

type Named = Map<string, Set<string>>;

function analyse(parsed: ParsedFile): CopyAnalysis {
  const analysis =
    require('../rewrite/analysis/analyse-copies.js') as typeof import('../rewrite/analysis/analyse-copies.js');
  return analysis.analyseCopies(parsed);
}

/** @param named - The names by module. Gets the modules that hold copies, with the names of those. */
export function coverCopies(
  named: Named,
  index: FileIndex,
  resolve: (reference: ModuleReference, parent: string) => string[],
  isTest: (file: string) => boolean,
): void {
  let added: Named = new Map(named);
  const add = (file: string, names: Iterable<string>): void => {
    const fresh = [...names].filter((name) => !named.get(file)?.has(name));
    if (named.has(file) && fresh.length === 0) return;
    for (const target of [named, added]) target.set(file, new Set([...(target.get(file) ?? []), ...fresh]));
  };

  for (let round = 0; added.size > 0; round++) {
    const modules = added;
    added = new Map();
    const keysByModule: Named = new Map();
    for (const [file, analysis] of index.search(`exports ${round}`, ['exports', 'export ='], analyse, [
      ...modules.keys(),
    ])) {
      const names = modules.get(file)!;
      // `module.exports = require('./lib')` stands for that module.
      const whole = analysis.copies.filter(({ name, key }) => name === 'default' && key === 'default');
      for (const { from } of whole) for (const inner of resolve({ specifier: from }, file)) add(inner, names);
      const own = analysis.unchecked.flatMap(([name, keys]) => (names.has(name) ? keys : []));
      const keys = [...own, ...(round > 0 && analysis.stars.length > 0 ? names : [])];
      if (keys.length > 0) keysByModule.set(file, new Set(keys));
    }

    const words = [...keysByModule].flatMap(([file, keys]) => [
      ...[...keys].filter((key) => key !== 'default'),
      `/${toName(file)}`,
    ]);
    for (const [file, { copies, stars }] of index.search(`copies ${round}`, [...new Set(words)].sort(), analyse)) {
      if (isTest(file)) continue;
      const listKeys = (from: string): string[] =>
        resolve({ specifier: from }, file).flatMap((module) => [...(keysByModule.get(module) ?? [])]);
      const copied = copies.filter(({ from, key }) => listKeys(from).includes(key)).map(({ name }) => name);
      const names = [...copied, ...stars.flatMap(listKeys)];
      if (names.length > 0) add(file, names);
    }
  }
}

/** The name by which other files import one. */
export function toName(file: string): string {
  const { name, dir } = path.parse(file);
  return name === 'index' ? path.basename(dir) : name;
}
