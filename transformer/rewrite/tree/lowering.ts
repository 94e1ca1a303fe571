/** What TypeScript will do to a class after us. Where that shows, as in the name of a class, we must not change it. */
import type * as TS from 'typescript';
import type { InferredName, Name } from '../analysis/infer-name.js';
import { hasModifier } from '../syntax.js';
import type { TreeContext } from './context.js';

/** Whether `#members` and static blocks are rewritten for an older target. */
export function lowersClasses({ ts, options }: TreeContext): boolean {
  // From TypeScript 6 on the default target is a recent one.
  return options.target === undefined ? parseInt(ts.version) < 6 : options.target < ts.ScriptTarget.ES2022;
}

export function usesStandardDecorators({ ts, options }: TreeContext): boolean {
  return !options.experimentalDecorators && parseInt(ts.version) >= 5;
}

export function keepsEsModule({ ts, options, file }: TreeContext): boolean {
  const { ES2015, Node16, NodeNext, CommonJS } = ts.ModuleKind;
  const kind = options.module ?? ES2015;
  return kind >= Node16 && kind <= NodeNext ? (file.impliedNodeFormat ?? CommonJS) !== CommonJS : kind >= ES2015;
}

export function hasDecoratedMembers({ ts }: TreeContext, node: TS.ClassLikeDeclaration): boolean {
  const isDecorated = (child: TS.Node): boolean => ts.canHaveDecorators(child) && ts.getDecorators(child) !== undefined;
  return node.members.some(
    (member) => isDecorated(member) || (ts.isFunctionLike(member) && member.parameters.some(isDecorated)),
  );
}

/** Whether lowering moves code out behind the class, for which TypeScript gives an anonymous class a name. */
export function hasStaticWork(cx: TreeContext, node: TS.ClassLikeDeclaration): boolean {
  const { ts } = cx;
  const isStaticWork = (member: TS.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword)
      ? member.initializer !== undefined || ts.isPrivateIdentifier(member.name)
      : ts.isClassStaticBlockDeclaration(member);
  const takesDecorators = ts.isClassDeclaration(node) || usesStandardDecorators(cx);
  return node.members.some(isStaticWork) || (takesDecorators && hasDecoratedMembers(cx, node));
}

/**
 * The name that an anonymous class gets below ES2022. Lowering makes a field or an export into `target.key = class {}`,
 * which names nothing, or into `{ value: class {} }`.
 */
export function readLoweredName(
  cx: TreeContext,
  node: TS.ClassExpression,
  { ancestors: path, name: written }: InferredName,
): Name {
  const { ts, options } = cx;
  const [container, statement, , parent] = [-4, -3, -2, -1].map((index) => path.at(index));
  const isExported =
    statement && ts.isVariableStatement(statement) && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  if (isExported && container && ts.isModuleBlock(container)) return undefined;
  if (parent && ts.isPropertyDeclaration(parent) && ts.getDecorators(parent) && usesStandardDecorators(cx))
    return undefined;
  if (!parent || hasStaticWork(cx, node)) return written;
  if (ts.isExportAssignment(parent)) return keepsEsModule(cx) ? written : undefined;
  if (ts.isPropertyDeclaration(parent)) {
    const hasSlot = ts.isPrivateIdentifier(parent.name) || hasModifier(parent, ts.SyntaxKind.AccessorKeyword);
    return (hasSlot ? hasModifier(parent, ts.SyntaxKind.StaticKeyword) : options.useDefineForClassFields)
      ? 'value'
      : undefined;
  }
  return written;
}

/** Whether TypeScript names an anonymous default class `default_1`, at any target. */
export function getsGeneratedName(cx: TreeContext, node: TS.ClassDeclaration): boolean {
  const { ts } = cx;
  const hasStaticValue = (member: TS.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) &&
    member.initializer !== undefined &&
    hasModifier(member, ts.SyntaxKind.StaticKeyword);
  return node.members.some(hasStaticValue) || hasDecoratedMembers(cx, node);
}
