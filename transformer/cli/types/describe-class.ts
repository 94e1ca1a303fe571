import type * as TS from 'typescript';
import type { DeclarationMap } from './declaration-map.js';
import { describeCalls } from './describe-calls.js';
import type { FoundClass } from './find-classes.js';
import { findName, isHashPrivate, isNonPublic, listClassChain, listStatics, printKey } from './members.js';
import { printObject, printProperties, printUnion } from './print-object.js';
import { printParameters, type Printer, type TypeScope } from './type-scope.js';

export interface DescribeContext {
  readonly ts: typeof TS;
  readonly checker: TS.TypeChecker;
  readonly printer: Printer;
  readonly map: DeclarationMap;
  /** The ids of the classes that get an entry. */
  readonly ids: ReadonlyMap<TS.Symbol, string>;
  /** For each class, the `#names` that its subclasses without an entry declare. */
  readonly redeclaredNames: ReadonlyMap<TS.Symbol, ReadonlySet<string>>;
}

/** What stands for `this` in the type of a member. */
const SELF = '$$This';

/** The body of a class's interface, in the shape of `ClassEntry` in runtime/reflect/class-index.ts. */
export function describeClass(context: DescribeContext, { symbol, id, reference, inVariable }: FoundClass): string {
  const { ts, checker, ids, redeclaredNames } = context;
  const type = checker.getDeclaredTypeOfSymbol(symbol) as TS.InterfaceType;
  const parameters = inVariable ? [] : (type.localTypeParameters ?? []).map((parameter) => parameter.symbol);
  const chain = listClassChain(ts, checker, symbol);
  const depth = ({ valueDeclaration }: TS.Symbol): number =>
    chain.findIndex((owner) => owner.valueDeclaration === ts.findAncestor(valueDeclaration, ts.isClassLike));
  const members = type.getProperties().filter((member) => !isPlaceholder(member));
  members.sort((a, b) => depth(a) - depth(b));
  const isComplete = !type.getProperties().some(isPlaceholder) && chain.every(isTyped);
  const isNominal = type.getProperties().some((member) => isNonPublic(ts, member));
  const redeclared = members.filter((member) => isHashPrivate(member) && redeclaredNames.get(symbol)?.has(member.name));

  /** A parent of type `any` can bring any member. */
  function isTyped(owner: TS.Symbol): boolean {
    const parents = checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(owner) as TS.InterfaceType);
    const clauses = (owner.valueDeclaration as TS.ClassLikeDeclaration | undefined)?.heritageClauses;
    if (!clauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) return true;
    return parents.length > 0 && parents.every(({ flags }) => !(flags & ts.TypeFlags.Any));
  }

  const isGeneric = parameters.length > 0;
  const withArguments = (text: string): string =>
    isGeneric ? `this["target"] extends ${reference}${printParameters(parameters, 'infer ')} ? ${text} : never` : text;
  const withSelf = (text: string): string =>
    text.includes(SELF) ? `this["target"] extends infer ${SELF} ? ${text} : never` : text;
  const instanceSide = describeSide(context, members, { self: SELF, parameters }, false);
  const takesTarget = isGeneric || instanceSide?.includes(SELF);

  return printObject(
    printProperties({
      id: JSON.stringify(id),
      class: `typeof ${reference}`,
      nominal: isNominal ? 'true' : undefined,
      complete: isComplete ? undefined : 'false',
      ancestors: printUnion(chain.slice(1).flatMap((parent) => ids.get(parent) ?? [])),
      redeclared: printUnion(redeclared.flatMap(({ name }) => [name, name.slice(1)])),
      target: takesTarget ? 'unknown' : undefined,
      instance: isGeneric ? withArguments(reference + printParameters(parameters)) : undefined,
      members: instanceSide && withSelf(withArguments(instanceSide)),
      statics: describeSide(context, listStatics(ts, chain), { self: 'any', parameters: [] }, true),
    }),
  )!;
}

/** The `#private` by which a declaration file stands in for all the `#members` of a class. */
function isPlaceholder(member: TS.Symbol): boolean {
  return isHashPrivate(member) && isFromDeclarationFile(member);
}

function isFromDeclarationFile(member: TS.Symbol): boolean {
  return Boolean(member.valueDeclaration?.getSourceFile().isDeclarationFile);
}

/** @param members - Nearest first. */
function describeSide(
  { ts, checker, printer, map }: DescribeContext,
  members: TS.Symbol[],
  scope: TypeScope,
  isStatic: boolean,
): string | undefined {
  const nearest = new Map<string, TS.Symbol>();
  for (const member of members) {
    const hasTextName = isHashPrivate(member) || printKey(member)?.startsWith('"');
    if (hasTextName && !nearest.has(member.name)) nearest.set(member.name, member);
  }
  const named: string[] = [];
  const hidden: string[] = [];
  const calls: string[] = [];
  for (const [name, member] of nearest) {
    const names = isHashPrivate(member) && !nearest.has(name.slice(1)) ? [name, name.slice(1)] : [name];
    // A path into a package would differ from one package manager to the next, and its signatures with its version.
    const isOurs = !isFromDeclarationFile(member);
    const keys = names.map((key) => map.printKey(key, isOurs ? findName(ts, member) : undefined));
    if (isHashPrivate(member)) {
      const type = printer.type(checker.getTypeOfSymbol(member), scope);
      hidden.push(...keys.map((key) => `${key}: ${type};`));
    } else if (isStatic || isNonPublic(ts, member)) {
      named.push(`${keys[0]}: 0;`);
    }
    if (isOurs) calls.push(...describeCalls(printer, names, checker.getTypeOfSymbol(member), scope));
  }
  return printObject(
    printProperties({ named: printObject(named), hidden: printObject(hidden), calls: printObject(calls) }),
  );
}
