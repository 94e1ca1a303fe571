/** What a class has only in its types: the members of a merged interface, and the keys of abstract members. */
import type * as TS from 'typescript';
import type { MergedMemberData } from '../../../class-description.js';
import { hasModifier, readName, readPath, type ParsedFile } from '../syntax.js';

/** The members of the interfaces beside a class that have its name, and of those in the same place that they extend. */
export function describeMergedMembers(
  parsed: ParsedFile,
  node: TS.ClassLikeDeclaration,
): MergedMemberData[] | undefined {
  const { ts } = parsed;
  if (!ts.isClassDeclaration(node) || !node.name) return undefined;
  const interfaces = findEnclosingScopes(parsed, node).at(-1)!.filter(ts.isInterfaceDeclaration);
  const members = new Map<string, MergedMemberData>();
  const names = new Set([ts.idText(node.name)]);
  for (const name of names) {
    for (const declaration of interfaces.filter((candidate) => ts.idText(candidate.name) === name)) {
      for (const element of declaration.members) {
        const data = describeElement(ts, element);
        if (data && !members.has(data.name)) members.set(data.name, data);
      }
      for (const { expression } of declaration.heritageClauses?.flatMap((clause) => clause.types) ?? []) {
        if (ts.isIdentifier(expression)) names.add(ts.idText(expression));
      }
    }
  }
  return members.size > 0 ? [...members.values()] : undefined;
}

/**
 * Whether a name is sure to have a value at run time. An import does not count: a compiler drops one that only types
 * use, and a use of ours would load a module that production code does not.
 */
export function isDeclaredValue(parsed: ParsedFile, user: TS.Node, name: string): boolean {
  const { ts } = parsed;
  const declares = (statement: TS.Statement): boolean => {
    const isValue = ts.isVariableStatement(statement) || ts.isClassDeclaration(statement);
    if (!isValue || hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) return false;
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    return declarations.some((declared) => declared.name && readName(ts, declared.name) === name);
  };
  return name === 'Symbol' || findEnclosingScopes(parsed, user).some((statements) => statements.some(declares));
}

export function isPromiseType(ts: typeof TS, type: TS.TypeNode | undefined): boolean {
  const name = type && ts.isTypeReferenceNode(type) ? type.typeName : undefined;
  return name !== undefined && ts.isIdentifier(name) && ['Promise', 'PromiseLike'].includes(ts.idText(name));
}

function describeElement(ts: typeof TS, element: TS.TypeElement): MergedMemberData | undefined {
  if (!element.name) return undefined;
  const path = ts.isComputedPropertyName(element.name) ? readPath(ts, element.name.expression) : undefined;
  const wellKnown = path?.length === 2 && path[0] === 'Symbol' ? path[1] : undefined;
  const name = wellKnown ? `[Symbol.${wellKnown}]` : readName(ts, element.name);
  if (name === undefined) return undefined;
  const declared = ts.isPropertySignature(element) ? element.type : element;
  const isMethod = declared && (ts.isMethodSignature(declared) || ts.isFunctionTypeNode(declared));
  return {
    name,
    kind: isMethod ? 'method' : 'field',
    computed: wellKnown ? 1 : undefined,
    async: isMethod && isPromiseType(ts, declared.type) ? 1 : undefined,
    optional: element.questionToken ? 1 : undefined,
    wellKnown,
  };
}

/** The statements of the file, and of each block around a node, outermost first. Nodes may have no `parent`. */
function findEnclosingScopes({ ts, file }: ParsedFile, node: TS.Node): (readonly TS.Statement[])[] {
  const scopes: (readonly TS.Statement[])[] = [file.statements];
  const visit = (child: TS.Node): true | undefined => {
    if (child.pos > node.pos || child.end < node.end) return undefined;
    if (ts.isBlock(child) || ts.isModuleBlock(child)) scopes.push(child.statements);
    if (child !== node) ts.forEachChild(child, visit);
    return true;
  };
  ts.forEachChild(file, visit);
  return scopes;
}
