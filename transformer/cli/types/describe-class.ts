import type * as TS from 'typescript';
import type { FoundClass } from './find-classes.js';
import { isHashPrivate, isNonPublic, listClassChain, printKey } from './members.js';
import { printParameters, type Printer, type TypeScope } from './type-scope.js';

export interface DescribeContext {
  readonly ts: typeof TS;
  readonly checker: TS.TypeChecker;
  readonly printer: Printer;
  /** The ids of the classes that get an entry. */
  readonly ids: ReadonlyMap<TS.Symbol, string>;
  /** For each class, the `#names` that its subclasses without an entry declare. */
  readonly redeclaredNames: ReadonlyMap<TS.Symbol, ReadonlySet<string>>;
}

/** One class in `UnprivateClasses`, in the shape of `Entry` in runtime/reflect/member-types.ts. */
export function describeClass(context: DescribeContext, { symbol, id, reference, inVariable }: FoundClass): string {
  const { ts, checker, ids, redeclaredNames } = context;
  const type = checker.getDeclaredTypeOfSymbol(symbol) as TS.InterfaceType;
  const parameters = inVariable ? [] : (type.localTypeParameters ?? []).map((parameter) => parameter.symbol);
  const instance = (prefix = ''): string =>
    inVariable ? `(typeof ${reference})["prototype"]` : reference + printParameters(parameters, prefix);
  const chain = listClassChain(ts, checker, symbol);
  const depth = ({ valueDeclaration }: TS.Symbol): number =>
    chain.findIndex((owner) => owner.valueDeclaration === ts.findAncestor(valueDeclaration, ts.isClassLike));
  const members = type.getProperties().filter((member) => !isPlaceholder(member));
  members.sort((a, b) => depth(a) - depth(b));
  // The type of a class leaves out the static `#members` of its parents.
  const statics = chain.flatMap((owner) => [...(owner.exports?.values() ?? [])].filter(isStaticMember));
  const isComplete = !type.getProperties().some(isPlaceholder) && chain.every(isTyped);
  const redeclared = members.filter((member) => isHashPrivate(member) && redeclaredNames.get(symbol)?.has(member.name));

  function isStaticMember({ flags }: TS.Symbol): boolean {
    return Boolean(flags & ts.SymbolFlags.Value) && !(flags & ts.SymbolFlags.Prototype);
  }

  /** A parent of type `any` can bring any member. */
  function isTyped(owner: TS.Symbol): boolean {
    const parents = checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(owner) as TS.InterfaceType);
    const clauses = (owner.valueDeclaration as TS.ClassLikeDeclaration | undefined)?.heritageClauses;
    if (!clauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) return true;
    return parents.length > 0 && parents.every(({ flags }) => !(flags & ts.TypeFlags.Any));
  }

  return [
    `${JSON.stringify(id)}: UnprivateTarget extends ${instance('infer ')} ? {`,
    `  id: ${JSON.stringify(id)};`,
    `  ancestors: ${printUnion(chain.slice(1).flatMap((parent) => ids.get(parent) ?? []))};`,
    `  instance: ${instance()};`,
    `  class: typeof ${reference};`,
    `  nominal: ${type.getProperties().some((member) => isNonPublic(ts, member))};`,
    `  complete: ${isComplete};`,
    `  redeclared: ${printUnion(redeclared.flatMap(({ name }) => [name, name.slice(1)]))};`,
    `  members: ${describeSide(context, members, { self: 'UnprivateTarget', parameters }, false)};`,
    `  statics: ${describeSide(context, statics, { self: 'any', parameters: [] }, true)};`,
    '} : never;',
  ].join('\n');
}

/** The `#private` by which a declaration file stands in for all the `#members` of a class. */
function isPlaceholder(member: TS.Symbol): boolean {
  return isHashPrivate(member) && Boolean(member.valueDeclaration?.getSourceFile().isDeclarationFile);
}

/** @param members - Nearest first. */
function describeSide(context: DescribeContext, members: TS.Symbol[], scope: TypeScope, withPublic: boolean): string {
  const { ts, checker, printer } = context;
  const named = members.filter((member) => !isHashPrivate(member) && printKey(member)?.startsWith('"'));
  const taken = new Set(named.map(({ name }) => name));
  const types = new Map<string, string>();
  for (const member of members.filter(isHashPrivate)) {
    if (types.has(member.name)) continue;
    const type = printer.type(checker.getTypeOfSymbol(member), scope).replaceAll('\n', '\n    ');
    types.set(member.name, type);
    if (!taken.has(member.name.slice(1))) types.set(member.name.slice(1), type);
  }
  const names = named.filter((member) => withPublic || isNonPublic(ts, member)).map(({ name }) => name);
  const lines = [...types].map(([name, type]) => `    ${JSON.stringify(name)}: ${type};\n`).join('');
  return `{ names: ${printUnion(names)}; hidden: {${lines && `\n${lines}  `}} }`;
}

function printUnion(names: string[]): string {
  return [...new Set(names)].map((name) => JSON.stringify(name)).join(' | ') || 'never';
}
