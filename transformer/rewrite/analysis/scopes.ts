/** Tells which declaration a name in the code means, without the type checker. */
import type * as TS from 'typescript';
import { hasModifier, walk, type ParsedFile } from '../syntax.js';
import { listBoundNames, listHoistedVariables } from './bindings.js';

export interface Context {
  readonly scope?: Scope;
  /** Whether the code runs after the module has loaded: in a function, or in the initializer of an instance field. */
  readonly isDeferred: boolean;
}

interface Scope {
  readonly node: TS.Node;
  readonly isBody: boolean;
  readonly outer?: Scope;
  names?: Set<string>;
}

/** Visits the code of a file, without its types and the lists of `import` and `export`. */
export function walkCode(
  { ts, file }: ParsedFile,
  visit: (node: TS.Node, ancestors: readonly TS.Node[], context: Context) => void,
): void {
  /** By depth in the tree. */
  const contexts: Context[] = [];
  walk(ts, file, (node, ancestors) => {
    if (holdsNoValues(ts, node)) return false;
    const context = ancestors.length > 0 ? enter(ts, node, ancestors, contexts) : { isDeferred: false };
    contexts[ancestors.length] = context;
    visit(node, ancestors, context);
    return true;
  });
}

function holdsNoValues(ts: typeof TS, node: TS.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  return (
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isJsxClosingElement(node) ||
    (ts.canHaveModifiers(node) && hasModifier(node, ts.SyntaxKind.DeclareKeyword))
  );
}

function enter(ts: typeof TS, node: TS.Node, ancestors: readonly TS.Node[], contexts: Context[]): Context {
  const parent = ancestors.at(-1)!;
  const around = contexts[ancestors.length - 1]!;
  // A computed name and a decorator belong to the code around their function.
  const isOutside = ts.isFunctionLike(parent) && (node === parent.name || ts.isDecorator(node));
  const context = isOutside ? contexts[ancestors.length - 2]! : around;
  // The grammar of decorators allows no call in place of a name.
  if (ts.isDecorator(node)) return { ...context, isDeferred: false };
  const isInstanceField =
    ts.isPropertyDeclaration(parent) &&
    node === parent.initializer &&
    !hasModifier(parent, ts.SyntaxKind.StaticKeyword);
  const isDeferred = context.isDeferred || isInstanceField || ts.isFunctionLike(node);
  const isBody = ts.isFunctionLike(parent) || ts.isClassStaticBlockDeclaration(parent) || ts.isModuleBlock(node);
  if (opensScope(ts, node)) return { scope: { node, isBody, outer: context.scope }, isDeferred };
  return isDeferred === context.isDeferred ? context : { ...context, isDeferred };
}

function opensScope(ts: typeof TS, node: TS.Node): boolean {
  return (
    ts.isFunctionLike(node) ||
    ts.isBlock(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isClassExpression(node) ||
    isLoop(ts, node)
  );
}

function isLoop(ts: typeof TS, node: TS.Node): node is TS.ForStatement | TS.ForInOrOfStatement {
  return ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node);
}

/** The function or block that declares a name. Undefined for a top-level name and for a global. */
export function findDeclaringNode(ts: typeof TS, name: string, context: Context): TS.Node | undefined {
  for (let { scope } = context; scope; scope = scope.outer) {
    scope.names ??= new Set(listDeclarations(ts, scope).flatMap((node) => listDeclaredNames(ts, node, scope)));
    if (scope.names.has(name)) return scope.node;
  }
  return undefined;
}

function listDeclarations(ts: typeof TS, { node, isBody }: Scope): readonly TS.Node[] {
  if (ts.isFunctionLike(node)) return [...node.parameters, ...(ts.isFunctionExpression(node) ? [node] : [])];
  if (ts.isClassExpression(node)) return [node];
  if (ts.isCatchClause(node)) return node.variableDeclaration ? [node.variableDeclaration] : [];
  if (isLoop(ts, node))
    return node.initializer && ts.isVariableDeclarationList(node.initializer) ? [node.initializer] : [];
  if (ts.isCaseBlock(node)) return node.clauses.flatMap((clause) => clause.statements);
  return [...(node as TS.Block).statements, ...(isBody ? listHoistedVariables(ts, node) : [])];
}

function listDeclaredNames(ts: typeof TS, node: TS.Node, scope: Scope): string[] {
  if (ts.isVariableStatement(node)) return listDeclaredNames(ts, node.declarationList, scope);
  if (ts.isVariableDeclarationList(node)) {
    const isHoistedAway = !(node.flags & ts.NodeFlags.BlockScoped) && !scope.isBody;
    return isHoistedAway ? [] : node.declarations.flatMap((declaration) => listDeclaredNames(ts, declaration, scope));
  }
  const isDeclaration =
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node);
  return isDeclaration && node.name ? listBoundNames(ts, node.name).map((name) => ts.idText(name)) : [];
}
