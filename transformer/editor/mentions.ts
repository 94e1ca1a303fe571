/** Finds the places that name a member through our API, which TypeScript does not connect with its declaration. */
import type * as TS from 'typescript';
import { findName, isHashPrivate, listClassChain, listStatics } from '../cli/types/members.js';
import { listModuleMembers } from '../cli/types/module-members.js';
import type { Context, Owner } from './context.js';
import { findWrittenOwner, isWrittenFile } from './owner-in-written-file.js';
import { findArgumentOwner } from './owner-of-argument.js';
import { findPropertyOwner } from './owner-of-property.js';

export interface Mention {
  readonly node: TS.Identifier | TS.StringLiteralLike;
  /** The name alone, without its quotes. */
  readonly span: TS.TextSpan;
  /** The name in the member's declaration. */
  readonly target: TS.Node;
}

/** The testers take `'same:name'` for a comparison by identity. */
const PREFIX = /^same:/;

export function findMentionAt(context: Context, fileName: string, position: number): Mention | undefined {
  const touches = (node: TS.Node): boolean => node.getStart() <= position && position <= node.end;
  const visit = (node: TS.Node): Mention | undefined =>
    touches(node) ? (readMention(context, node) ?? node.forEachChild(visit)) : undefined;
  return context.program.getSourceFile(fileName)?.forEachChild(visit);
}

/** Every mention in the project of a member with this name, which is given without a `#`. */
export function listMentions(context: Context, name: string): Mention[] {
  const { ts, program } = context;
  const mentions: Mention[] = [];
  const visit = (node: TS.Node): void => {
    const text = ts.isIdentifier(node) || ts.isStringLiteralLike(node) ? node.text.replace(PREFIX, '') : undefined;
    const mention = text === name || text === `#${name}` ? readMention(context, node) : undefined;
    if (mention) mentions.push(mention);
    node.forEachChild(visit);
  };
  const mayMention = ({ isDeclarationFile, fileName, text }: TS.SourceFile): boolean =>
    (!isDeclarationFile || isWrittenFile(fileName)) && text.includes(name);
  program.getSourceFiles().filter(mayMention).forEach(visit);
  return mentions;
}

function readMention(context: Context, node: TS.Node): Mention | undefined {
  const { ts } = context;
  if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) return undefined;
  const owner = isWrittenFile(node.getSourceFile().fileName)
    ? findWrittenOwner(context, node)
    : (findArgumentOwner(context, node) ?? findPropertyOwner(context, node));
  const name = node.text.replace(PREFIX, '');
  const target = owner && findMember(context, owner, name);
  if (!target) return undefined;
  const quote = ts.isIdentifier(node) ? 0 : 1;
  const start = node.getStart() + quote + node.text.length - name.length;
  return { node, span: { start, length: node.end - quote - start }, target };
}

/** In the order in which `Reflect` looks: `x`, `#x`, static `x`, static `#x`, each from the nearest class on. */
function findMember({ ts, checker }: Context, owner: Owner, name: string): TS.Node | undefined {
  if ('module' in owner) return listModuleMembers(ts, checker, owner.module).get(name)?.node;
  const type = checker.getApparentType(owner.type.getNonNullableType());
  const parts = type.isIntersection() ? type.types : [type];
  const chain = parts.flatMap(({ symbol }) => (symbol ? listClassChain(ts, checker, symbol) : []));
  const isClassItself = Boolean(type.getProperty('prototype'));
  const ownHashPrivate = chain.flatMap(({ members }) => [...(members?.values() ?? [])].filter(isHashPrivate));
  const members = isClassItself ? [] : [...ownHashPrivate, ...type.getProperties()];
  const findIn = (symbols: TS.Symbol[]): TS.Symbol | undefined =>
    symbols.find((symbol) => symbol.name === name) ?? symbols.find((symbol) => symbol.name === `#${name}`);
  const member = findIn(members) ?? findIn(listStatics(ts, chain));
  return member && findName(ts, member);
}
