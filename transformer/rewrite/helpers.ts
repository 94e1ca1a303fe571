/**
 * The functions that rewritten code calls, which each file declares for itself so that it imports nothing.
 *
 * They are function declarations, which are hoisted: an import cycle or a `jest.mock` factory can evaluate a class
 * before the first statement of its file has run. Their state is kept in properties of the first function, since the
 * engine folds away the check for an absent property, but not that of a variable. They are ES5, so that no compiler
 * rewrites them with helpers of its own, which would not be hoisted.
 */
import path from 'node:path';
import type * as TS from 'typescript';
import { FORMAT, REGISTRY_KEY } from '../../class-description.js';
import { walk, type ParsedFile } from './syntax.js';

/** `$` stands for the prefix of the file, and `$_name` for another helper. */
const HELPERS = {
  register: `(statics, site, description, access, type) {
    var registry = $_registry(), file = $.file;
    if (!file) file = $.file = { format: ${FORMAT}, path: $PATH, sites: [],
        build: function (hooks) { return [$.building, $.building = hooks][0]; }, stub: function (hooks) { $.stubs = hooks; } };
    registry.files.set(file.path, file);
    type = type || statics;
    (file.sites[site] || (file.sites[site] = { description: description, first: new $GLOBAL.WeakRef(statics), count: 0 })).count++;
    registry.classes.set(type.prototype, { file: file, site: site, type: type, statics: statics, access: access });
    return statics;
}`,
  registry: `() {
    var g = $GLOBAL, key = g.Symbol.for("${REGISTRY_KEY}");
    return g[key] || g.Object.defineProperty(g, key, { value: { classes: new g.WeakMap(), files: new g.Map() } })[key];
}`,
  // The function holds on to the record, so an earlier copy of a module can be reached for as long as it is in use.
  module: `(description, access, exports, output) {
    var registry = $_registry(), modules = registry.modules || (registry.modules = new $GLOBAL.Map()), last = modules.get($PATH);
    var earlier = last ? last.earlier.filter(function (copy) { return copy.deref(); }).concat(new $GLOBAL.WeakRef(last)) : [];
    modules.set($PATH, $_module.record = { format: ${FORMAT}, path: $PATH, output: output, description: description, access: access, exports: exports, hooks: $_module, earlier: earlier, isDropped: !!last && $_isForAutomock() });
}`,
  // Only the stack tells. The method is `_generateMock` in Jest 29 and `generateMock` in later releases of Jest 30:
  // https://github.com/jestjs/jest/blob/v29.7.0/packages/jest-runtime/src/index.ts
  isForAutomock: `() {
    var E = $GLOBAL.Error, limit = E.stackTraceLimit, prepare = E.prepareStackTrace;
    E.stackTraceLimit = 500; E.prepareStackTrace = function (error, frames) { return frames.join(); };
    try { return /generateMock \\([^)]*jest-runtime/.test(new E().stack); } finally { E.stackTraceLimit = limit; E.prepareStackTrace = prepare; }
}`,
  done: '(key, self, args) { if ($_module[key]) $_module[key].done(self, args); }',
  use: '(name, value) { return $_module.uses && $_module.uses.has(name) ? $_module.uses.get(name) : value; }',
  nameDefault: '(value) { $GLOBAL.Reflect.defineProperty(value, "name", { value: "default" }); }',
  method: '(self, method) { return $.stubs ? $.stubs.method(self, method) : method; }',
  callable:
    '(self, site, member, value) { return $.stubs ? $.stubs.field(self, $.file, site, member, value) : value; }',
  // The syntax-tree back end notes the class here, before a standard decorator can replace it.
  decorator: '(type) { ($.undecorated || ($.undecorated = [])).push(type); }',
  undecorated: '() { return $.undecorated.pop(); }',
  // In the text back end, `access` may be the name of a temporary method that returns the closures.
  take: `(type, access) {
    if (typeof access !== "string") return access;
    var method = type.prototype[access];
    $GLOBAL.Reflect.deleteProperty(type.prototype, access);
    return method();
}`,
  class: '(type, site, description, access) { return $(type, site, description, $_take(type, access)); }',
  // A decorator of any kind. A standard one gets a context. One of Babel's 2018 kind gets an object, and is left alone.
  describe: `(site, description, access) {
    return function (type, context) {
        if (typeof type !== "function") return;
        var closures = $_take(type, access);
        if (context) context.addInitializer(function () { $(this, site, description, closures, type); });
        else $(type, site, description, closures);
    };
}`,
  owns: '(self) { return $.building && $.building.owns(self); }',
  beforeSuper: '() { return $.building && $.building.beforeSuper; }',
  placeholder: '() { return $.building && $.building.placeholder; }',
  isPlaceholder: '(value) { return $.building && $.building.placeholder === value; }',
  field:
    '(self, site, member) { return $.building && $.building.skips(self, site, member) ? $_unless(true, $.building.value) : $_keep; }',
  unless: '(skips, substitute) { if (!skips) return $_keep; $.skipped = [substitute]; }',
  keep: '(value) { return value; }',
  result: '(value) { return $.skipped && $.skipped.length ? $.skipped.pop() : value; }',
};

export type HelperName = keyof typeof HELPERS;

export interface Helpers {
  /** The name of a helper, which is declared only if it is used. */
  use(name: HelperName): string;
  print(): string;
}

/** Whether a text is the output of the rewrite, or was compiled from it. */
export function isRewritten(source: string): boolean {
  return source.includes(REGISTRY_KEY) && /\bfunction (mock)?__unprivate\w*_registry\(/.test(source);
}

/** A check that needs no parser. It is false for most files that the rewrite would leave alone. */
export function mayNeedRewrite(source: string, { modules }: { modules?: boolean } = {}): boolean {
  return (modules === true || /\bclass\b/.test(source)) && !isRewritten(source);
}

/** @param base - How the names of the helpers start. */
export function createHelpers(parsed: ParsedFile, base: '__unprivate' | 'mock__unprivate'): Helpers {
  const used = new Set<HelperName>();
  let prefix: string | undefined;
  const use = (name: HelperName): string => {
    prefix ??= base + chooseSuffix(parsed);
    used.add(name);
    return name === 'register' ? prefix : `${prefix}_${name}`;
  };
  let global: string | undefined;
  const expand = (_match: string, name?: HelperName, value?: string): string => {
    if (!value) return use(name ?? 'register');
    return value === 'PATH' ? quote(path.resolve(parsed.file.fileName)) : (global ??= findGlobal(parsed));
  };
  const print = (): string => {
    const lines: string[] = [];
    // The loop also visits the helpers that `expand` adds.
    for (const name of used)
      lines.push(`function ${use(name)}${HELPERS[name].replace(/\$(?:_(\w+)|([A-Z]+))?/g, expand)}`);
    return lines.join('\n');
  };
  return { use, print };
}

/** A string literal on one line. */
export function quote(text: string): string {
  const escaped = JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
  // The text may end up in the script block of a component.
  return escaped.replaceAll('</', '<\\/');
}

/** Scripts share one global scope, and so do the script blocks of a component, so each needs names of its own. */
function chooseSuffix({ ts, file }: ParsedFile): string {
  const isOwnScope = ts.isExternalModule(file) && /\.[cm]?[jt]sx?$/.test(file.fileName);
  if (isOwnScope && !file.text.includes('__unprivate')) return '';
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  return createHash('sha256').update(file.fileName).update(file.text).digest('hex').slice(0, 8);
}

/** `globalThis` can be shadowed as well. A file that declares that name gets a way round it. */
function findGlobal({ ts, file }: ParsedFile): string {
  let isDeclared = false;
  const check = (node: TS.Node): void => {
    const { name } = node as TS.NamedDeclaration;
    const isNamed = name !== undefined && ts.isIdentifier(name) && ts.idText(name) === 'globalThis';
    isDeclared ||= isNamed && !ts.isPropertyAccessExpression(node);
  };
  if (file.text.includes('globalThis')) walk(ts, file, check);
  return isDeclared ? '((function () {}).constructor("return this")())' : 'globalThis';
}
