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
export function listAssignedNames(ts: typeof TS, node: TS.Node): TS.Identifier[] {
  const isLoop = ts.isForInStatement(node) || ts.isForOfStatement(node);
  const target = isLoop ? node.initializer : findWriteTarget(ts, node);
  return target ? listTargets(ts, target) : [];
}

function listTargets(ts: typeof TS, target: TS.Node): TS.Identifier[] {
  const node: TS.Node = unwrap(ts, target as TS.Expression);
  if (ts.isIdentifier(node)) return [node];
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((element) => listTargets(ts, element));
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap((property) => listTargets(ts, property));
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isPropertyAssignment(node)) return listTargets(ts, node.initializer);
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return listTargets(ts, node.expression);
  // A target with a default is an assignment, which is visited in its own right.
  return [];
}
