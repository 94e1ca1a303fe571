/** Whose member a name in the output of `unprivate types` is. A rename changes those too, so that the file stays true. */
import type * as TS from 'typescript';
import { DECLARATIONS } from '../cli/tsconfig.js';
import type { Context, Owner } from './context.js';

export function isWrittenFile(fileName: string): boolean {
  return fileName.endsWith(`/${DECLARATIONS}`);
}

export function findWrittenOwner(context: Context, name: TS.Node): Owner | undefined {
  const { ts } = context;
  // The quoted keys of a list of members, and the `$name` of a call, lie in exactly one object type for each level.
  const isKey = ts.isPropertySignature(name.parent);
  const isCallName = ts.findAncestor(name, ts.isParameter)?.name.getText() === '$name';
  const list = ts.findAncestor(name, ts.isTypeLiteralNode);
  if (!ts.isStringLiteral(name) || !list || !(isKey || isCallName)) return undefined;
  const label = ts.findAncestor(list, ts.isPropertySignature)?.name.getText();
  const isList = ['named', 'hidden', 'members', 'calls'].includes(label ?? '');
  return isList ? findEntryOwner(context, list) : undefined;
}

/** The class or the module whose entry holds a list of members. */
export function findEntryOwner({ ts, checker }: Context, list: TS.Node): Owner | undefined {
  if (!isWrittenFile(list.getSourceFile().fileName)) return undefined;
  let side: string | undefined;
  for (let node = list; node.parent; node = node.parent) {
    if (!ts.isPropertySignature(node)) continue;
    // A quoted key is a member, so the list is part of that member's type.
    if (ts.isStringLiteral(node.name)) return undefined;
    side = node.name.getText();
    const siblings = (node.parent as TS.TypeLiteralNode).members;
    const subject = siblings.find(({ name }) => ['class', 'exports'].includes(name?.getText() ?? ''));
    if (!subject) continue;
    const type = checker.getTypeAtLocation(subject);
    const module = type.symbol?.declarations?.find(ts.isSourceFile);
    if (module) return { module };
    const prototype = side === 'statics' ? undefined : type.getProperty('prototype');
    return { type: prototype ? checker.getTypeOfSymbol(prototype) : type };
  }
  return undefined;
}
