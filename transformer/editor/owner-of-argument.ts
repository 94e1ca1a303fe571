/** Whose member an argument names, as in `stub('#fee')`, `setProperties({ owner })` or `createPartialMock(Car, ['#go'])`. */
import type * as TS from 'typescript';
import { isOurs, searchType, type Context, type Owner } from './context.js';
import { findEntryOwner } from './owner-in-written-file.js';
import { findKeyedType, findNamedType, listTypeParameters } from './parameters.js';

export function findArgumentOwner(context: Context, name: TS.Node): Owner | undefined {
  const { ts, checker } = context;
  const { parent } = name;
  const isKey = ts.isObjectLiteralExpression(parent.parent) && (parent as TS.NamedDeclaration).name === name;
  if (!isKey && !ts.isStringLiteralLike(name)) return undefined;
  const argument = isKey ? parent.parent : ts.isArrayLiteralExpression(parent) ? parent : name;
  const call = argument.parent;
  if (!ts.isCallExpression(call)) return undefined;

  // Every overload is tried: a name that the written types do not know yet resolves to none.
  const position = call.arguments.indexOf(argument as TS.Expression);
  for (const { declaration } of checker.getTypeAtLocation(call.expression).getNonNullableType().getCallSignatures()) {
    if (!declaration || ts.isJSDocSignature(declaration) || !isOurs(context, declaration)) continue;
    const subject = (isKey ? findKeyedType : findNamedType)(context, declaration.parameters[position]?.type);
    const owner = subject && findSubject(context, call, declaration, subject);
    if (owner) return owner;
  }
  return undefined;
}

/** What a type parameter of our API stands for in this call. */
function findSubject(
  context: Context,
  call: TS.CallExpression,
  signature: TS.SignatureDeclaration,
  subject: TS.TypeParameterDeclaration,
): Owner | undefined {
  const { ts, checker } = context;
  const givesSubject = ({ type }: TS.ParameterDeclaration): boolean =>
    subject.parent === signature && type !== undefined && listTypeParameters(context, type)[0] === subject;
  // The testers take the class to look in as `owner`.
  const isOwner = ({ name }: TS.ParameterDeclaration): boolean => name.getText() === 'owner';
  const position = signature.parameters.findIndex((parameter) => givesSubject(parameter) || isOwner(parameter));
  const argument = call.arguments[position];
  if (argument) {
    const type = checker.getTypeAtLocation(argument);
    const takesClass = /^Class\b/.test(signature.parameters[position]!.type!.getText());
    const prototype = takesClass ? type.getProperty('prototype') : undefined;
    return { type: prototype ? checker.getTypeOfSymbol(prototype) : type };
  }

  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const holder = subject.parent as TS.InterfaceDeclaration;
  const readArgument = (part: TS.Type): TS.Type | undefined =>
    part.symbol?.declarations?.includes(holder)
      ? checker.getTypeArguments(part as TS.TypeReference)[holder.typeParameters!.indexOf(subject)]
      : undefined;
  const type = [callee.expression, callee]
    .map((node) => searchType(context, checker.getTypeAtLocation(node), readArgument))
    .find(Boolean);
  if (!type) return undefined;
  const isOfModule = holder.getSourceFile().fileName.endsWith('/module-reflector.d.ts');
  return isOfModule ? (traceModule(context, callee.expression) ?? findModuleOfMembers(context, type)) : { type };
}

/** Follows a chain of calls and variables back to `onModule`. That works before `unprivate types` has run, too. */
function traceModule(context: Context, node: TS.Expression, seen = new Set<TS.Node>()): Owner | undefined {
  const { ts, program, checker } = context;
  if (seen.has(node)) return undefined;
  seen.add(node);
  if (ts.isIdentifier(node)) {
    const variable = checker.getSymbolAtLocation(node)?.valueDeclaration;
    const initializer = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
    return initializer && traceModule(context, initializer, seen);
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  if (node.expression.name.text !== 'onModule') return traceModule(context, node.expression.expression, seen);
  const [target] = node.arguments;
  if (!target) return undefined;
  if (!ts.isStringLiteralLike(target)) return findModuleOfMembers(context, checker.getTypeAtLocation(target));
  const from = target.getSourceFile().fileName;
  const { resolvedModule } = ts.resolveModuleName(target.text, from, program.getCompilerOptions(), ts.sys);
  const module = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  return module && { module };
}

/** @param members - The type of a module's namespace, or that of its members in the written file. */
function findModuleOfMembers(context: Context, members: TS.Type): Owner | undefined {
  return searchType(context, members, ({ symbol }) => {
    const declaration = symbol?.declarations?.[0];
    if (!declaration) return undefined;
    return context.ts.isSourceFile(declaration) ? { module: declaration } : findEntryOwner(context, declaration);
  });
}
