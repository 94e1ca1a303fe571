/**
 * Reads from our own declarations which parameters take the names of members, so that no list of functions has to be
 * kept in step with the API. In `stub<K extends MemberName<T, S>>(name: K)`, `name` takes the name of a member of `T`.
 */
import type * as TS from 'typescript';
import type { Context } from './context.js';

/** The type parameter whose members a parameter of this type names, as a string or in an array of strings. */
export function findNamedType(
  context: Context,
  node: TS.TypeNode | undefined,
): TS.TypeParameterDeclaration | undefined {
  const { ts } = context;
  if (!node) return undefined;
  if (ts.isTypeOperatorNode(node)) return findNamedType(context, node.type);
  if (ts.isArrayTypeNode(node)) return findNamedType(context, node.elementType);
  if (ts.isUnionTypeNode(node)) return node.types.map((part) => findNamedType(context, part)).find(Boolean);
  const declaration = findDeclaration(context, node);
  if (declaration && ts.isTypeParameterDeclaration(declaration)) return findNamedType(context, declaration.constraint);
  if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return undefined;
  const isName = declaration.name.text.endsWith('MemberName') || findNamedType(context, declaration.type);
  return isName ? listTypeParameters(context, node)[0] : undefined;
}

/** The type parameter whose members are the keys of an object of this type, such as `Overrides<T, K>`. */
export function findKeyedType(
  context: Context,
  node: TS.TypeNode | undefined,
): TS.TypeParameterDeclaration | undefined {
  const { ts } = context;
  if (!node) return undefined;
  if (ts.isMappedTypeNode(node)) return findNamedType(context, node.typeParameter.constraint);
  if (ts.isIntersectionTypeNode(node)) return node.types.map((part) => findKeyedType(context, part)).find(Boolean);
  const declaration = findDeclaration(context, node);
  if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return undefined;
  const parts = ts.isIntersectionTypeNode(declaration.type) ? declaration.type.types : [declaration.type];
  return parts.some(ts.isMappedTypeNode) ? listTypeParameters(context, node)[0] : undefined;
}

/** The type parameters that a type mentions, in the order of its text. */
export function listTypeParameters(context: Context, node: TS.Node): TS.TypeParameterDeclaration[] {
  const declaration = findDeclaration(context, node);
  if (declaration && context.ts.isTypeParameterDeclaration(declaration)) return [declaration];
  const found: TS.TypeParameterDeclaration[] = [];
  node.forEachChild((child) => void found.push(...listTypeParameters(context, child)));
  return found;
}

function findDeclaration({ ts, checker }: Context, node: TS.Node): TS.Declaration | undefined {
  const symbol = ts.isTypeReferenceNode(node) ? checker.getSymbolAtLocation(node.typeName) : undefined;
  if (!symbol) return undefined;
  return (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations?.[0];
}
