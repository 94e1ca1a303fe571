import type * as TS from 'typescript';
import { isStaticInitializer } from '../syntax.js';
import type { TreeContext } from './context.js';
import { hasDecoratedMembers, usesStandardDecorators } from './lowering.js';

interface ClassParts {
  name?: TS.Identifier;
  modifiers?: readonly TS.ModifierLike[];
  heritageClauses?: readonly TS.HeritageClause[];
  members?: readonly TS.ClassElement[];
}

export function updateClass(
  { ts, factory }: TreeContext,
  node: TS.ClassLikeDeclaration,
  parts: ClassParts,
): TS.ClassLikeDeclaration {
  const { name = node.name, modifiers = node.modifiers, heritageClauses = node.heritageClauses } = parts;
  const members = parts.members ? ts.setTextRange(factory.createNodeArray(parts.members), node.members) : node.members;
  return ts.isClassDeclaration(node)
    ? factory.updateClassDeclaration(node, modifiers, name, node.typeParameters, heritageClauses, members)
    : factory.updateClassExpression(node, modifiers, name, node.typeParameters, heritageClauses, members);
}

export function addStaticBlock(
  cx: TreeContext,
  node: TS.ClassLikeDeclaration,
  call: TS.Expression,
): TS.ClassLikeDeclaration {
  const { ts, factory } = cx;
  const body = factory.createBlock([factory.createExpressionStatement(call)], true);
  const block = factory.createClassStaticBlockDeclaration(body);
  // A block ahead of a static field would make TypeScript run the initializers of standard decorators elsewhere.
  const decorated =
    usesStandardDecorators(cx) && (hasDecoratedMembers(cx, node) || node.modifiers?.some(ts.isDecorator));
  // The engine runs all static initializers as one function, which coverage finds by the first of them.
  const first = decorated ? undefined : node.members.find((member) => isStaticInitializer(ts, member));
  if (first) ts.setEmitFlags(ts.setSourceMapRange(block, first), ts.EmitFlags.NoTrailingSourceMap);
  const index = first ? node.members.indexOf(first) : node.members.length;
  return updateClass(cx, node, { members: node.members.toSpliced(index, 0, block) });
}
