import type * as TS from 'typescript';
import { isNonPublic, printKey } from './members.js';
import { printParameters, type Printer, type TypeScope } from './type-scope.js';

/** Declares again an alias, enum, interface or class that its file does not export. Of a class, the public shape. */
export function copyDeclaration(
  ts: typeof TS,
  checker: TS.TypeChecker,
  printer: Printer,
  symbol: TS.Symbol,
  name: string,
): string {
  const declarations = symbol.declarations ?? [];
  if (symbol.flags & ts.SymbolFlags.Enum) {
    const members = declarations.filter(ts.isEnumDeclaration).flatMap((declaration) => declaration.members);
    const lines = members.map((member) => {
      const key = JSON.stringify((member.name as TS.Identifier).text);
      const value = checker.getConstantValue(member);
      return value === undefined ? key : `${key} = ${JSON.stringify(value)}`;
    });
    return `enum ${name} { ${lines.join(', ')} }`;
  }
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const alias = declarations.find(ts.isTypeAliasDeclaration);
  if (alias) {
    const parameters = (alias.typeParameters ?? []).map((parameter) => checker.getTypeAtLocation(parameter).symbol);
    return `type ${name}${printParameters(parameters)} = ${printer.type(type, { self: 'any', parameters }, true)};`;
  }
  const parameters = ((type as TS.InterfaceType).localTypeParameters ?? []).map((parameter) => parameter.symbol);
  const scope = { self: name + printParameters(parameters), parameters };
  // `extends` takes only a name, so each parent goes through an alias.
  const parents = checker
    .getBaseTypes(type as TS.InterfaceType)
    .map((parent) => `$$Parent<${printer.type(parent, scope)}>`);
  const body = printBody(ts, checker, printer, type, scope).map((line) => `  ${line}\n`);
  return `interface ${scope.self}${parents.length > 0 ? ` extends ${parents.join(', ')}` : ''} {\n${body.join('')}}`;
}

function printBody(
  ts: typeof TS,
  checker: TS.TypeChecker,
  printer: Printer,
  type: TS.Type,
  scope: TypeScope,
): string[] {
  const { CallSignature, ConstructSignature } = ts.SyntaxKind;
  const isOwn = (member: TS.Symbol): boolean => type.symbol.members?.has(member.escapedName) ?? false;
  const members = type.getProperties().filter((member) => isOwn(member) && !isNonPublic(ts, member));
  return [
    ...members.flatMap((member) => {
      const key = printKey(member);
      if (!key) return [];
      const head = key + (member.flags & ts.SymbolFlags.Optional ? '?' : '');
      const memberType = checker.getTypeOfSymbol(member);
      if (!(member.flags & ts.SymbolFlags.Method)) return `${head}: ${printer.type(memberType, scope)};`;
      const signatures = memberType.getNonNullableType().getCallSignatures();
      return signatures.map((signature) => head + printer.signature(signature, CallSignature, scope));
    }),
    ...type.getCallSignatures().map((signature) => printer.signature(signature, CallSignature, scope)),
    ...type.getConstructSignatures().map((signature) => printer.signature(signature, ConstructSignature, scope)),
    ...checker
      .getIndexInfosOfType(type)
      .map((index) => `[key: ${printer.type(index.keyType, scope)}]: ${printer.type(index.type, scope)};`),
  ];
}
