import type * as TS from 'typescript';

/** A `#member`. The checker keys it by its class as well, so that of a parent and that of a child are two symbols. */
export function isHashPrivate(member: TS.Symbol): boolean {
  return String(member.escapedName).startsWith('__#');
}

export function isNonPublic(ts: typeof TS, member: TS.Symbol): boolean {
  const flags = member.declarations?.map((declaration) => ts.getCombinedModifierFlags(declaration)) ?? [];
  return isHashPrivate(member) || flags.some((flag) => flag & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** The name as a key of an object type. Undefined for a symbol that is not one of `Symbol`'s own. */
export function printKey(member: TS.Symbol): string | undefined {
  const symbol = /^__@(.+)@\d+$/.exec(String(member.escapedName))?.[1];
  if (symbol === undefined) return JSON.stringify(member.name);
  return typeof Reflect.get(Symbol, symbol) === 'symbol' ? `[Symbol.${symbol}]` : undefined;
}

/** A class and then its parents, nearest first. A mixin counts with each of its parts. */
export function listClassChain(ts: typeof TS, checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol[] {
  const chain = new Set<TS.Symbol>();
  const add = (type: TS.Type): void => {
    if (type.isIntersection()) return type.types.forEach(add);
    if (!(type.symbol?.flags & ts.SymbolFlags.Class) || chain.has(type.symbol)) return;
    chain.add(type.symbol);
    checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(type.symbol) as TS.InterfaceType).forEach(add);
  };
  add(checker.getDeclaredTypeOfSymbol(symbol));
  return [...chain];
}

/** The static members of a chain of classes, nearest first. The type of a class leaves out its parents' `#statics`. */
export function listStatics(ts: typeof TS, chain: TS.Symbol[]): TS.Symbol[] {
  const isMember = ({ flags }: TS.Symbol): boolean =>
    Boolean(flags & ts.SymbolFlags.Value) && !(flags & ts.SymbolFlags.Prototype);
  return chain.flatMap((owner) => [...(owner.exports?.values() ?? [])].filter(isMember));
}

/** The name in the declaration of a symbol. */
export function findName(ts: typeof TS, symbol: TS.Symbol): TS.Node | undefined {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  return declaration && (ts.getNameOfDeclaration(declaration) ?? declaration);
}
