import type * as TS from 'typescript';

/** Calls that return their last argument, or merge it into the others. */
const TRANSPARENT = /^(defineConfig|defineProject|mergeConfig)$/;

/** The value of a JSON file, or what a module exports as its default. */
export function findExport(ts: typeof TS, file: TS.SourceFile, json: boolean): TS.Node | undefined {
  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement)) return statement.expression;
    if (!ts.isExpressionStatement(statement)) continue;
    const { expression } = statement;
    if (json) return expression;
    if (ts.isBinaryExpression(expression) && expression.left.getText() === 'module.exports') return expression.right;
  }
  return undefined;
}

/** Looks through casts, constants, `defineConfig()` and functions with one `return`, for the value that is written out. */
export function unwrap(ts: typeof TS, node: TS.Node): TS.Node {
  const seen = new Set<TS.Node>();
  for (let next: TS.Node | undefined = node; next && !seen.has(next); next = step(ts, next)) seen.add((node = next));
  return node;
}

function step(ts: typeof TS, node: TS.Node): TS.Node | undefined {
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
    return node.expression;
  if (ts.isCallExpression(node)) return TRANSPARENT.test(node.expression.getText()) ? node.arguments.at(-1) : undefined;
  if (ts.isIdentifier(node)) return findConstant(ts, node);
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node)) return undefined;
  if (!ts.isBlock(node.body)) return node.body;
  const returns = findAll(ts, node.body, ts.isReturnStatement, ts.isFunctionLike);
  return returns.length === 1 ? returns[0]!.expression : undefined;
}

/** A constant that is used anywhere else may be changed there, or shared with another setting. */
function findConstant(ts: typeof TS, name: TS.Identifier): TS.Node | undefined {
  const isKey = (node: TS.Node): boolean =>
    (ts.isPropertyAssignment(node.parent) || ts.isPropertyAccessExpression(node.parent)) && node.parent.name === node;
  const others = findAll(ts, name.getSourceFile(), ts.isIdentifier).filter(
    (node) => node.text === name.text && node !== name && !isKey(node),
  );
  const declaration = others.length === 1 ? others[0]!.parent : undefined;
  return declaration && ts.isVariableDeclaration(declaration) && declaration.name === others[0]
    ? declaration.initializer
    : undefined;
}

export function findAll<T extends TS.Node>(
  ts: typeof TS,
  root: TS.Node,
  matches: (node: TS.Node) => node is T,
  skips?: (node: TS.Node) => boolean,
): T[] {
  const found: T[] = [];
  const visit = (node: TS.Node): void => {
    if (matches(node)) found.push(node);
    if (!skips?.(node)) ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}
