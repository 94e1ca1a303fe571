import type * as TS from 'typescript';
import type { Printer, TypeScope } from './type-scope.js';

/**
 * The overloads of `invoke` for one member. No type can put a parameter in front of a signature and keep its type
 * parameters, so `first<T>(items: T[]): T` is written out as `<T>($name: "first", items: T[]): T`. A member with one plain
 * signature needs none.
 */
export function describeCalls(printer: Printer, names: string[], type: TS.Type, scope: TypeScope): string[] {
  const signatures = type.isUnion() ? [] : type.getCallSignatures();
  if (signatures.length === 1 && !signatures[0]!.typeParameters) return [];
  return signatures.map((signature) => printer.namedCall(names, signature, scope));
}
