/** Reads which modules a test names in `onModule(...)`, and which of their members. The results are plain data. */
import type * as TS from 'typescript';
import { hasModifier, readName, readPath, walk, type ParsedFile } from '../syntax.js';
import { readModuleLinks } from './module-links.js';
import { createTrace, readCalleeName, type ModuleReference, type Trace, type Value } from './trace-values.js';

export type { ModuleReference };

/** A call of `onModule`, or of a function that is imported from a helper. */
export interface ModuleCall {
  /** Empty if the argument is computed. */
  readonly modules: ModuleReference[];
  /** The names that are passed to `stub`, `spy` and their like. */
  readonly names: string[];
}

export interface TestAnalysis {
  readonly calls: ModuleCall[];
  /** The names that are passed to something that may be any of these reflectors, or one of a helper's. */
  readonly otherNames: string[];
  /** Whether the file exports anything, as a helper does. */
  readonly hasExports: boolean;
}

const TAKES_NAME = new Set(['stub', 'spy', 'setProperty', 'getProperty', 'invoke', 'getMethod']);

/** @param isHelper - Whether a specifier may lead to a helper, which may pass its arguments on to `onModule`. */
export function analyseTest(parsed: ParsedFile, isHelper: (specifier: string) => boolean = () => false): TestAnalysis {
  const { ts, file } = parsed;
  const trace = createTrace(parsed);
  const calls = new Map<TS.Node, ModuleCall>();
  const uses: { receiver: TS.Expression | undefined; names: string[] }[] = [];
  let hasExports = false;

  walk(ts, file, (node) => {
    hasExports ||= isExport(ts, node);
    if (!ts.isCallExpression(node)) return;
    const name = readCalleeName(ts, node);
    const [first] = node.arguments;
    const receiver = ts.isPropertyAccessExpression(node.expression) ? node.expression.expression : undefined;
    if (name === 'onModule') calls.set(node, { modules: trace(first).flatMap(toReference), names: [] });
    else if (TAKES_NAME.has(name)) uses.push({ receiver, names: listTexts(trace(first)) });
    else if (name === 'setProperties') uses.push({ receiver, names: listKeys(ts, trace(first)) });
    else if (trace(node.expression).some((callee) => callee.kind === 'module' && isHelper(callee.specifier))) {
      const values = node.arguments.flatMap(trace);
      const modules = values.filter((value) => value.kind !== 'text' || value.text.includes('/')).flatMap(toReference);
      calls.set(node, { modules, names: [] });
      uses.push({ receiver: undefined, names: [...listTexts(values), ...listKeys(ts, values)] });
    }
  });

  const otherNames: string[] = [];
  for (const { receiver, names } of uses) {
    if (receiver && ts.isCallExpression(receiver) && readCalleeName(ts, receiver) === 'on') continue;
    const targets = trace(receiver).flatMap((value) => (value.kind === 'reflector' && calls.get(value.call)) || []);
    for (const list of targets.length > 0 ? targets.map((call) => call.names) : [otherNames]) list.push(...names);
  }
  return { calls: [...calls.values()], otherNames, hasExports };
}

/** The modules that a file exports under each name, as `export * as prices from './price.js'` does. */
export function listExportedModules(parsed: ParsedFile): Record<string, ModuleReference[]> {
  const { ts, file } = parsed;
  const trace = createTrace(parsed);
  const exported = new Map<string, ModuleReference[]>();
  const add = (name: string | undefined, values: Value[]): void => {
    const modules = values.filter(({ kind }) => kind === 'module').flatMap(toReference);
    if (name !== undefined && modules.length > 0) exported.set(name, modules);
  };
  const { exports, imports } = readModuleLinks(parsed);
  for (const { name, from, original, exported: isExported } of imports) {
    if (isExported) add(name, [{ kind: 'module', specifier: from, member: original }]);
  }
  const exportedAs = new Map(exports.map(([name, local]) => [local, name]));
  walk(ts, file, (node) => {
    if (ts.isIdentifier(node) && exportedAs.has(ts.idText(node))) add(exportedAs.get(ts.idText(node)), trace(node));
    if (!ts.isBinaryExpression(node) || !isExport(ts, node)) return;
    const key = readPath(ts, node.left)!.at(-1);
    if (key !== 'exports') return add(key, trace(node.right));
    for (const [name, value] of listProperties(ts, trace, node.right)) add(name, value);
  });
  return Object.fromEntries(exported);
}

function isExport(ts: typeof TS, node: TS.Node): boolean {
  if (ts.isExportDeclaration(node) || ts.isExportAssignment(node)) return true;
  if (ts.canHaveModifiers(node)) return hasModifier(node, ts.SyntaxKind.ExportKeyword);
  const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const [first, second] = (isAssignment && readPath(ts, node.left)) || [];
  return first === 'exports' || (first === 'module' && second === 'exports');
}

function listProperties(ts: typeof TS, trace: Trace, node: TS.Expression): [string | undefined, Value[]][] {
  return (ts.isObjectLiteralExpression(node) ? [...node.properties] : []).map((property) => [
    property.name && readName(ts, property.name),
    trace(ts.isPropertyAssignment(property) ? property.initializer : property.name),
  ]);
}

function toReference(value: Value): ModuleReference[] {
  if (value.kind === 'text') return [{ specifier: value.text }];
  return value.kind === 'module' ? [{ specifier: value.specifier, member: value.member }] : [];
}

function listTexts(values: Value[]): string[] {
  return values.flatMap((value) => (value.kind === 'text' ? value.text : []));
}

function listKeys(ts: typeof TS, values: Value[]): string[] {
  return values
    .flatMap((value) =>
      value.kind === 'literal' && ts.isObjectLiteralExpression(value.node) ? value.node.properties : [],
    )
    .flatMap(({ name }) => (name && readName(ts, name)) ?? []);
}
