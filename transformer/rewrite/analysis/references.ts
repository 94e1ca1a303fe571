/** Finds where a module uses its top-level names, and what it does with each there. */
import type * as TS from 'typescript';
import { hasModifier, isWrapper, walk, type ParsedFile } from '../syntax.js';
import { listAssignedNames, listBoundNames, listHoistedVariables } from './bindings.js';

export interface Reference {
  readonly node: TS.Identifier;
  readonly name: string;
  readonly isWrite: boolean;
  /** Whether it runs after the module has loaded: in a function, or in the initializer of an instance field. */
  readonly isDeferred: boolean;
  /** The statement of the file that holds it. */
  readonly statement: TS.Node;
  /** `f` with the properties that are read from it, as in `f.bind`, and with the wrappers around that. */
  readonly path: TS.Node;
  /** The names of those properties. One in brackets has an empty name. */
  readonly properties: readonly string[];
  /** The node around `path`. */
  readonly parent: TS.Node;
  /** The two nodes around that, nearest first. */
  readonly above: readonly (TS.Node | undefined)[];
}

interface Context {
  readonly scope?: Scope;
  readonly isDeferred: boolean;
}

interface Scope {
  readonly node: TS.Node;
  readonly isBody: boolean;
  readonly outer?: Scope;
  names?: Set<string>;
}

/** The uses of the given names that no inner declaration shadows. Types and the lists of `import` and `export` are none. */
export function listReferences({ ts, file }: ParsedFile, names: ReadonlySet<string>): Reference[] {
  const references: Reference[] = [];
  const written = new Set<TS.Node>();
  /** By depth in the tree. */
  const contexts: Context[] = [];
  walk(ts, file, (node, ancestors) => {
    if (holdsNoValues(ts, node)) return false;
    const parent = ancestors.at(-1);
    const context = parent ? enter(ts, node, ancestors, contexts) : { isDeferred: false };
    contexts[ancestors.length] = context;
    for (const target of listAssignedNames(ts, node)) written.add(target);
    if (!ts.isIdentifier(node)) return true;
    const name = ts.idText(node);
    if (names.has(name) && isReference(ts, node, parent!) && !isShadowed(ts, name, context.scope)) {
      const { isDeferred } = context;
      references.push({ node, name, isWrite: written.has(node), isDeferred, ...readPlace(ts, node, ancestors) });
    }
    return true;
  });
  return references;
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

function isShadowed(ts: typeof TS, name: string, innermost: Scope | undefined): boolean {
  for (let scope = innermost; scope; scope = scope.outer) {
    scope.names ??= new Set(listDeclarations(ts, scope).flatMap((node) => listDeclaredNames(ts, node, scope)));
    if (scope.names.has(name)) return true;
  }
  return false;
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

function isReference(ts: typeof TS, node: TS.Identifier, parent: TS.Node): boolean {
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName, label, namespace } = parent as Partial<
    Record<'name' | 'propertyName' | 'label' | 'namespace', TS.Node>
  >;
  const isHtmlTag = ts.isJsxOpeningLikeElement(parent) && /^[a-z]/.test(ts.idText(node));
  return !isHtmlTag && ![name, propertyName, label, namespace].includes(node);
}

function readPlace(
  ts: typeof TS,
  node: TS.Identifier,
  ancestors: readonly TS.Node[],
): Pick<Reference, 'statement' | 'path' | 'properties' | 'parent' | 'above'> {
  let [path, index]: [TS.Node, number] = [node, ancestors.length - 1];
  const properties: string[] = [];
  for (
    let outer = ancestors[index]!;
    (outer as { expression?: TS.Node }).expression === path;
    outer = ancestors[--index]!
  ) {
    if (ts.isPropertyAccessExpression(outer)) properties.push(ts.idText(outer.name));
    else if (ts.isElementAccessExpression(outer)) properties.push('');
    else if (!isWrapper(ts, outer)) break;
    path = outer;
  }
  const above = [ancestors[index - 1], ancestors[index - 2]];
  return { statement: ancestors[1]!, path, properties, parent: ancestors[index]!, above };
}

/** Whether the name, or its property, is called on the spot: with or without `new`, as a tag, or as a component. */
export function isCalled(ts: typeof TS, { path, parent }: Reference): boolean {
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression === path;
  return ts.isJsxOpeningLikeElement(parent) || (ts.isTaggedTemplateExpression(parent) && parent.tag === path);
}
