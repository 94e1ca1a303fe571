import path from 'node:path';
import type * as TS from 'typescript';
import { FORMAT, REGISTRY_KEY } from '../../class-description.js';
import type { PreludeName } from './file-context.js';

/** The few declarations at the top of a transformed file. */
export interface Prelude {
  use(name: PreludeName): TS.Identifier;
  /** Undefined if nothing was used. */
  toHelper(): TS.EmitHelper | undefined;
}

/**
 * The prelude holds only `var` and `function` declarations, which are hoisted: an import cycle or a `jest.mock`
 * factory can evaluate a class before the first statement of its file has run.
 */
export function createPrelude(ts: typeof TS, file: TS.SourceFile): Prelude {
  const prefix = choosePrefix(ts, file);
  const used = new Set<PreludeName>();
  return {
    use(name) {
      used.add(name);
      return ts.factory.createIdentifier(`${prefix}_${name}`);
    },
    // A scoped helper is printed as it is, whatever `importHelpers` and `noEmitHelpers` say.
    toHelper: () => (used.size > 0 ? { name: prefix, scoped: true, text: print(prefix, file, used) } : undefined),
  };
}

/** Scripts share one global scope, so each needs names of its own. */
function choosePrefix(ts: typeof TS, file: TS.SourceFile): string {
  if (ts.isExternalModule(file) && !file.text.includes('__unprivate')) return '__unprivate';
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  return `__unprivate${createHash('sha256').update(file.fileName).update(file.text).digest('hex').slice(0, 8)}`;
}

function print($: string, file: TS.SourceFile, used: Set<PreludeName>): string {
  const location = JSON.stringify(path.resolve(file.fileName));
  const lines = [
    `var ${$}_file, ${$}_building, ${$}_stubs;`,
    `function ${$}_register(statics, site, description, access, type) {`,
    `    var g = ${findGlobal(file)}, key = g.Symbol.for("${REGISTRY_KEY}"), file = ${$}_file;`,
    '    var registry = g[key] || g.Object.defineProperty(g, key, { value: { classes: new g.WeakMap(), files: new g.Map() } })[key];',
    `    if (!file) file = ${$}_file = { format: ${FORMAT}, path: ${location}, sites: [],`,
    `        build: hooks => [${$}_building, ${$}_building = hooks][0], stub: hooks => { ${$}_stubs = hooks; } };`,
    '    registry.files.set(file.path, file);',
    '    type = type || statics;',
    '    (file.sites[site] || (file.sites[site] = { description, first: new g.WeakRef(statics), count: 0 })).count++;',
    '    registry.classes.set(type.prototype, { file, site, type, statics, access });',
    '    return statics;',
    '}',
  ];
  if (used.has('method')) {
    lines.push(`function ${$}_method(self, method) { return ${$}_stubs ? ${$}_stubs.method(self, method) : method; }`);
  }
  if (used.has('decorator')) {
    lines.push(
      `var ${$}_undecorated;`,
      `function ${$}_decorator(type) { (${$}_undecorated || (${$}_undecorated = [])).push(type); }`,
    );
  }
  return lines.join('\n');
}

/** `globalThis` can be shadowed as well. A file that does more with the word than read a property gets a way round. */
function findGlobal(file: TS.SourceFile): string {
  const mayDeclare = /\bglobalThis\b(?!\s*(?:[.[)]|\?\.|as\b))/.test(file.text);
  return mayDeclare ? '(() => {}).constructor("return this")()' : 'globalThis';
}
