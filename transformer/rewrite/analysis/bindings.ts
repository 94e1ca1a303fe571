/** Which names a piece of code declares, and which it assigns to. */
import type * as TS from 'typescript';
import { findWriteTarget, unwrap } from '../syntax.js';

export function listBoundNames(ts: typeof TS, name: TS.BindingName): TS.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element: TS.ArrayBindingElement) =>
    ts.isBindingElement(element) ? listBoundNames(ts, element.name) : [],
  );
}

/** The `var` declarations in a statement, at any depth, that belong to the function or module around it. */
export function listHoistedVariables(ts: typeof TS, root: TS.Node): TS.VariableDeclarationList[] {
  const lists: TS.VariableDeclarationList[] = [];
  const { FirstStatement, LastStatement, Block, CaseBlock, CaseClause, DefaultClause, CatchClause } = ts.SyntaxKind;
  const holdsStatements = ({ kind }: TS.Node): boolean =>
    (kind >= FirstStatement && kind <= LastStatement) ||
    [Block, CaseBlock, CaseClause, DefaultClause, CatchClause].includes(kind);
  const visit = (node: TS.Node): void => {
    if (holdsStatements(node)) ts.forEachChild(node, visit);
    else if (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped)) lists.push(node);
  };
  visit(root);
  return lists;
}

/** The names that a node writes to: an assignment, with or without a pattern, `++`, `--`, or the head of a loop. */
export function listAssignedNames(ts: typeof TS, node: TS.Node): string[] {
  const isLoop = ts.isForInStatement(node) || ts.isForOfStatement(node);
  const target = isLoop ? node.initializer : findWriteTarget(ts, node);
  return target ? listTargets(ts, target) : [];
}

function listTargets(ts: typeof TS, target: TS.Node): string[] {
  const node: TS.Node = unwrap(ts, target as TS.Expression);
  if (ts.isIdentifier(node)) return [ts.idText(node)];
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((element) => listTargets(ts, element));
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap((property) => listTargets(ts, property));
  if (ts.isShorthandPropertyAssignment(node)) return [ts.idText(node.name)];
  if (ts.isPropertyAssignment(node)) return listTargets(ts, node.initializer);
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return listTargets(ts, node.expression);
  // A target with a default is an assignment, which is visited in its own right.
  return [];
}

/** Whether one of the nodes between the file and a use of `name` declares it. `path` ends with that use. */
export function isShadowed(ts: typeof TS, name: string, path: readonly TS.Node[]): boolean {
  const declares = (node: TS.Node | undefined): boolean => {
    if (!node) return false;
    if (ts.isVariableStatement(node)) return declares(node.declarationList);
    if (ts.isVariableDeclarationList(node)) return node.declarations.some(declares);
    const isDeclaration =
      ts.isVariableDeclaration(node) ||
      ts.isParameter(node) ||
      ts.isFunctionDeclaration(node) ||
      ts.isClassDeclaration(node);
    return (
      isDeclaration &&
      node.name !== undefined &&
      listBoundNames(ts, node.name).some((bound) => ts.idText(bound) === name)
    );
  };
  return path.some((node, index) => {
    if (ts.isFunctionLike(node)) return path[index + 1] !== node.name && node.parameters.some(declares);
    if (ts.isCatchClause(node)) return declares(node.variableDeclaration);
    if (ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node))
      return declares(node.initializer);
    if (ts.isCaseBlock(node)) return node.clauses.some((clause) => clause.statements.some(declares));
    if (!ts.isBlock(node) && !ts.isModuleBlock(node)) return false;
    return (
      node.statements.some(declares) ||
      (ts.isFunctionLike(path[index - 1]) && listHoistedVariables(ts, node).some(declares))
    );
  });
}
