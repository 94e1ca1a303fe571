/** Whose member a property is, as in `expose(oven).heat`, `that(oven)['#heat']` or `const { heat } = expose(oven)`. */
import type * as TS from 'typescript';
import { isOurs, searchType, type Context, type Owner } from './context.js';

export function findPropertyOwner(context: Context, name: TS.Node): Owner | undefined {
  const { ts, checker } = context;
  const object = findObject(ts, name);
  if (!object) return undefined;
  const objectType = checker.getTypeAtLocation(object);
  const type = searchType(context, objectType, (part) => {
    const { aliasSymbol, symbol } = part;
    if (aliasSymbol?.name === 'Exposed' && isOurs(context, aliasSymbol.declarations?.[0])) {
      return part.aliasTypeArguments?.[0];
    }
    const isChain = symbol?.name === 'Chain' && isOurs(context, symbol.declarations?.[0]);
    return isChain ? checker.getTypeArguments(part as TS.TypeReference)[0] : undefined;
  });
  if (!type) return undefined;

  // When it is called, a method of `that()` wins over a member of the same name.
  const call = name.parent.parent;
  const isCalled = ts.isCallExpression(call) && call.expression === name.parent;
  const callee = isCalled ? objectType.getProperty((name as TS.Identifier).text) : undefined;
  return callee?.declarations?.some((declaration) => isOurs(context, declaration)) ? undefined : { type };
}

function findObject(ts: typeof TS, name: TS.Node): TS.Node | undefined {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return parent.expression;
  if (ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(name)) return parent.expression;
  const isBound = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name;
  return isBound && ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken ? parent.parent : undefined;
}
