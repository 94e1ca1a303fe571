import path from 'node:path';
import type * as TS from 'typescript';
import { FORMAT, REGISTRY_KEY } from '../../class-description.js';
import type { PreludeName } from './file-context.js';
import { verbatim } from './syntax.js';

/** The few declarations at the top of a transformed file. */
export interface Prelude {
  use(name: PreludeName): TS.Expression;
  /** Undefined if nothing was used. */
  toHelper(): TS.EmitHelper | undefined;
}

/**
 * The prelude holds only function declarations, which are hoisted: an import cycle or a `jest.mock` factory can
 * evaluate a class before the first statement of its file has run. Its state is kept in properties of the first
 * function, since the engine folds away the check for an absent property, but not that of a variable.
 */
export function createPrelude(ts: typeof TS, file: TS.SourceFile): Prelude {
  const prefix = choosePrefix(ts, file);
  const used = new Set<PreludeName>();
  return {
    use(name) {
      used.add(name);
      const isFunction = name === 'method' || name === 'decorator';
      return verbatim(ts, name === 'register' ? prefix : `${prefix}${isFunction ? '_' : '.'}${name}`);
    },
    // A scoped helper is printed as it is, whatever `importHelpers` and `noEmitHelpers` say.
    toHelper: () => (used.size > 0 ? { name: prefix, scoped: true, text: print(ts, prefix, file, used) } : undefined),
  };
}

/** Scripts share one global scope, so each needs names of its own. */
function choosePrefix(ts: typeof TS, file: TS.SourceFile): string {
  if (ts.isExternalModule(file) && !file.text.includes('__unprivate')) return '__unprivate';
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  return `__unprivate${createHash('sha256').update(file.fileName).update(file.text).digest('hex').slice(0, 8)}`;
}

function print(ts: typeof TS, $: string, file: TS.SourceFile, used: Set<PreludeName>): string {
  const location = JSON.stringify(path.resolve(file.fileName));
  const lines = [
    `function ${$}(statics, site, description, access, type) {`,
    `    var g = ${findGlobal(ts, file)}, key = g.Symbol.for("${REGISTRY_KEY}"), file = ${$}.file;`,
    '    var registry = g[key] || g.Object.defineProperty(g, key, { value: { classes: new g.WeakMap(), files: new g.Map() } })[key];',
    `    if (!file) file = ${$}.file = { format: ${FORMAT}, path: ${location}, sites: [],`,
    `        build: hooks => [${$}.building, ${$}.building = hooks][0], stub: hooks => { ${$}.stubs = hooks; } };`,
    '    registry.files.set(file.path, file);',
    '    type = type || statics;',
    '    (file.sites[site] || (file.sites[site] = { description, first: new g.WeakRef(statics), count: 0 })).count++;',
    '    registry.classes.set(type.prototype, { file, site, type, statics, access });',
    '    return statics;',
    '}',
  ];
  if (used.has('method')) {
    lines.push(`function ${$}_method(self, method) { return ${$}.stubs ? ${$}.stubs.method(self, method) : method; }`);
  }
  if (used.has('decorator')) {
    lines.push(`function ${$}_decorator(type) { (${$}.undecorated || (${$}.undecorated = [])).push(type); }`);
  }
  return lines.join('\n');
}

/** `globalThis` can be shadowed as well. A file that declares that name gets a way round it. */
function findGlobal(ts: typeof TS, file: TS.SourceFile): string {
  const declares = (node: TS.Node): boolean | undefined => {
    const { name } = node as TS.NamedDeclaration;
    const isNamed = name && ts.isIdentifier(name) && name.text === 'globalThis' && !ts.isPropertyAccessExpression(node);
    return isNamed || ts.forEachChild(node, declares);
  };
  return file.text.includes('globalThis') && declares(file) ? '(() => {}).constructor("return this")()' : 'globalThis';
}
