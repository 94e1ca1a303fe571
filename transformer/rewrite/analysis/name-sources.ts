import type * as TS from 'typescript';
import { readName, readPath, walk, type ParsedFile } from '../syntax.js';
import { findDeclaringNode, walkCode, type Context } from './scopes.js';

/** Where the value of a name comes from: an expression or an import, and then the keys that lead into that value. */
export interface NameSource {
  readonly from: TS.Expression | TS.FunctionDeclaration | { readonly specifier: string };
  /** A number is an index in an array, and `*` any of its items. */
  readonly keys: readonly (string | number)[];
}

/** Calls that hand the value of their receiver, or its items, to a callback. */
const CALLBACK_KEYS: Record<string, string[] | undefined> = { then: [], forEach: ['*'], map: ['*'] };

/** Returns a function that lists all that is assigned to a variable, anywhere in the file. */
export function readNameSources(parsed: ParsedFile): (name: TS.Identifier) => NameSource[] {
  const { ts, file } = parsed;
  const contexts = new Map<TS.Node, Context>();
  walkCode(parsed, (node, _ancestors, context) => void (ts.isIdentifier(node) && contexts.set(node, context)));
  const sources = new Map<string, NameSource[]>();
  const sourcesOf = (node: TS.Identifier): NameSource[] => {
    const [name, context] = [ts.idText(node), contexts.get(node)];
    const scope = context && findDeclaringNode(ts, name, context);
    const key = [name, scope?.kind, scope?.pos].join();
    if (!sources.has(key)) sources.set(key, []);
    return sources.get(key)!;
  };
  const calls: TS.CallExpression[] = [];

  const bind = (target: TS.Node | undefined, from: NameSource['from'], keys: NameSource['keys'] = []): void => {
    if (!target) return;
    if (ts.isIdentifier(target)) sourcesOf(target).push({ from, keys });
    else if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target)) {
      target.elements.forEach((item, index) =>
        bind(ts.isBindingElement(item) ? item.name : item, from, [...keys, index]),
      );
    } else if (ts.isObjectBindingPattern(target)) {
      for (const { name, propertyName = name } of target.elements) {
        bind(name, from, [...keys, readName(ts, propertyName) ?? '']);
      }
    }
  };

  const bindImport = ({ importClause, moduleSpecifier }: TS.ImportDeclaration): void => {
    const from = { specifier: (moduleSpecifier as TS.StringLiteral).text };
    const { name, namedBindings } = importClause ?? {};
    bind(name, from, ['default']);
    if (namedBindings && ts.isNamespaceImport(namedBindings)) return bind(namedBindings.name, from);
    for (const item of namedBindings?.elements ?? [])
      bind(item.name, from, [readName(ts, item.propertyName ?? item.name)!]);
  };

  walk(ts, file, (node) => {
    if (ts.isImportDeclaration(node)) bindImport(node);
    else if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
      bind(node.name, { specifier: (node.moduleReference.expression as TS.StringLiteral).text });
    } else if (ts.isVariableDeclaration(node) && node.initializer) bind(node.name, node.initializer);
    else if (ts.isFunctionDeclaration(node)) bind(node.name, node);
    else if (ts.isBinaryExpression(node) && isAssignment(ts, node)) bind(node.left, node.right);
    else if (ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer)) {
      bind(node.initializer.declarations[0]?.name, node.expression, ['*']);
    } else if (ts.isCallExpression(node)) calls.push(node);
  });

  for (const { expression: callee, arguments: args } of calls) {
    if (ts.isIdentifier(callee)) {
      const declared = sourcesOf(callee).flatMap(({ from }) => listParameters(ts, from));
      for (const parameters of declared) args.forEach((argument, index) => bind(parameters[index]?.name, argument));
    }
    const table = findTable(ts, callee);
    const callback = table ? args[1] : args[0];
    const [parameters] = callback ? listParameters(ts, callback) : [];
    if (table) {
      bind(parameters?.[0]?.name, table, ['*']);
      parameters?.forEach(({ name }, index) => bind(name, table, ['*', index]));
    } else if (
      parameters &&
      ts.isPropertyAccessExpression(callee) &&
      Object.hasOwn(CALLBACK_KEYS, ts.idText(callee.name))
    ) {
      bind(parameters[0]?.name, callee.expression, CALLBACK_KEYS[ts.idText(callee.name)]);
    }
  }
  return sourcesOf;
}

function isAssignment(ts: typeof TS, { operatorToken: { kind } }: TS.BinaryExpression): boolean {
  const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken } = ts.SyntaxKind;
  return kind === EqualsToken || kind === QuestionQuestionEqualsToken || kind === BarBarEqualsToken;
}

/** One list if the source is a function, else none. */
function listParameters(ts: typeof TS, from: NameSource['from']): (readonly TS.ParameterDeclaration[])[] {
  return 'kind' in from && ts.isFunctionLike(from) ? [from.parameters] : [];
}

/** The rows of `it.each(rows)`. */
function findTable(ts: typeof TS, callee: TS.Expression): TS.Expression | undefined {
  const method = ts.isCallExpression(callee) && readPath(ts, callee.expression)?.at(-1);
  return method === 'each' || method === 'for' ? (callee as TS.CallExpression).arguments[0] : undefined;
}
