/** Reads what a CommonJS module takes from `require()` and gives to `module.exports` while it loads. */
import type * as TS from 'typescript';
import type { CommonJsExportData, RequiredData } from '../../../class-description.js';
import { readName, readPath, unwrap, unwrapInstrumented, walk, type ParsedFile } from '../syntax.js';
import type { Binding } from './module-declarations.js';

export interface CommonJsExport {
  readonly data: CommonJsExportData;
  /** An expression, or a method of an object literal. */
  readonly value: TS.Node;
}

export interface CommonJsExports {
  readonly exports: CommonJsExport[];
  /** The modules whose exports are copied, as by `module.exports = { ...require('./a') }`. */
  readonly stars: string[];
}

type Bindings = ReadonlyMap<string, Binding>;

/** What a variable is a copy of. The variables before it must have been read. */
export function readRequiredBinding(ts: typeof TS, binding: Binding, bindings: Bindings): RequiredData | undefined {
  const { initializer, pattern, node } = binding;
  const required = initializer && readRequired(ts, initializer, bindings);
  if (!required || !pattern) return required;
  if (required.key !== undefined || !ts.isObjectBindingPattern(pattern)) return undefined;
  const element = pattern.elements.find(({ name, dotDotDotToken }) => name === node && !dotDotDotToken);
  const key = element && readName(ts, element.propertyName ?? element.name);
  return key === undefined ? undefined : { ...required, key };
}

/** `require('x')`, a variable that holds it, or a property of either. */
function readRequired(ts: typeof TS, expression: TS.Expression, bindings: Bindings): RequiredData | undefined {
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) {
    const required = bindings.get(ts.idText(node))?.data.required;
    return required?.key === undefined ? required : undefined;
  }
  if (ts.isPropertyAccessExpression(node)) {
    const module = readRequired(ts, node.expression, bindings);
    return module && module.key === undefined ? { ...module, key: ts.idText(node.name) } : undefined;
  }
  const [specifier] =
    ts.isCallExpression(node) && readPath(ts, node.expression)?.join() === 'require' ? node.arguments : [];
  return specifier && ts.isStringLiteralLike(specifier) ? { from: specifier.text } : undefined;
}

/** The last assignment to each key counts. */
export function readCommonJsExports({ ts, file }: ParsedFile, bindings: Bindings): CommonJsExports {
  const exports = new Map<string | undefined, CommonJsExport>();
  const stars: string[] = [];

  const add = (key: string | undefined, written: TS.Node): void => {
    const value = findAssignedValue(ts, written);
    const name = ts.isIdentifier(value) ? ts.idText(value) : undefined;
    const local = name !== undefined && bindings.has(name) ? name : undefined;
    const required = local === undefined ? readRequired(ts, value as TS.Expression, bindings) : undefined;
    exports.set(key, { data: { key, local, required }, value });
  };
  const addAll = (source: TS.Expression): void => {
    const node = findAssignedValue(ts, source) as TS.Expression;
    const required = readRequired(ts, node, bindings);
    if (required) return void (required.key === undefined && stars.push(required.from));
    const object = ts.isIdentifier(node) ? bindings.get(ts.idText(node))?.value : node;
    for (const property of object && ts.isObjectLiteralExpression(object) ? object.properties : []) {
      const key = property.name && readName(ts, property.name);
      if (ts.isSpreadAssignment(property)) addAll(property.expression);
      else if (key === undefined || ts.isAccessor(property)) continue;
      else if (ts.isPropertyAssignment(property)) add(key, property.initializer);
      else add(key, ts.isShorthandPropertyAssignment(property) ? property.name : property);
    }
  };
  const replaceAll = (written: TS.Expression): void => {
    const value = findAssignedValue(ts, written) as TS.Expression;
    const isBuilt =
      ts.isCallExpression(value) && /^Object,(freeze|seal|assign)$/.test(String(readPath(ts, value.expression)));
    add(undefined, value);
    for (const part of isBuilt ? value.arguments : [value]) addAll(part);
  };

  walk(ts, file, (node) => {
    if (ts.isExportAssignment(node) && node.isExportEquals) replaceAll(node.expression);
    else if (isAssignment(ts, node)) {
      const target = readPath(ts, node.left)?.join('.') ?? '';
      const key = /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
      if (target === 'module.exports') replaceAll(node.right);
      else if (key !== undefined) add(key, node.right);
    } else if (ts.isCallExpression(node) && readPath(ts, node.expression)?.join('.') === 'Object.assign') {
      const [target, ...sources] = node.arguments;
      if (target && readPath(ts, target)?.at(-1) === 'exports') for (const source of sources) addAll(source);
    }
    return !ts.isFunctionLike(node) && !ts.isClassLike(node);
  });
  return { exports: [...exports.values()], stars };
}

/** `f` in `a = b = f`. */
export function findAssignedValue(ts: typeof TS, written: TS.Node): TS.Node {
  let node = unwrapInstrumented(ts, written as TS.Expression);
  while (isAssignment(ts, node)) node = unwrapInstrumented(ts, node.right);
  return node;
}

function isAssignment(ts: typeof TS, node: TS.Node): node is TS.AssignmentExpression<TS.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}
