/** What TypeScript will do to a class after us. Where that shows, as in the name of a class, we must not change it. */
import type * as TS from 'typescript';
import type { FileContext } from './file-context.js';
import { hasModifier } from './syntax.js';

/** Whether `#members` and static blocks are rewritten for an older target. */
export function lowersClasses({ ts, options }: FileContext): boolean {
  // From TypeScript 6 on the default target is a recent one.
  return options.target === undefined ? parseInt(ts.version) < 6 : options.target < ts.ScriptTarget.ES2022;
}

export function usesStandardDecorators({ ts, options }: FileContext): boolean {
  return !options.experimentalDecorators && parseInt(ts.version) >= 5;
}

export function keepsEsModule({ ts, options, file }: FileContext): boolean {
  const { ES2015, Node16, NodeNext, CommonJS } = ts.ModuleKind;
  const kind = options.module ?? ES2015;
  return kind >= Node16 && kind <= NodeNext ? (file.impliedNodeFormat ?? CommonJS) !== CommonJS : kind >= ES2015;
}

/** Whether lowering moves code out behind the class, for which TypeScript gives an anonymous class a name. */
export function hasStaticWork({ ts }: FileContext, node: TS.ClassLikeDeclaration): boolean {
  const isDecorated = (child: TS.Node): boolean => ts.canHaveDecorators(child) && ts.getDecorators(child) !== undefined;
  return node.members.some((member) => {
    if (ts.isClassStaticBlockDeclaration(member) || isDecorated(member)) return true;
    if (ts.isFunctionLike(member) && member.parameters.some(isDecorated)) return true;
    if (!ts.canHaveModifiers(member) || !hasModifier(member, ts.SyntaxKind.StaticKeyword)) return false;
    const initialized = ts.isPropertyDeclaration(member) && member.initializer !== undefined;
    return initialized || (member.name !== undefined && ts.isPrivateIdentifier(member.name));
  });
}
