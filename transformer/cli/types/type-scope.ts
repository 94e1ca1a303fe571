import type * as TS from 'typescript';

/** Where a type is printed. */
export interface TypeScope {
  /** What stands for `this`. */
  readonly self: string;
  /** The type parameters that exist there, each declared as `$Name` so that those of a method cannot shadow it. */
  readonly parameters: readonly TS.Symbol[];
}

export interface Printer {
  /** @param expand - Prints what an alias stands for, not its name. */
  type(type: TS.Type, scope: TypeScope, expand?: boolean): string;
  signature(signature: TS.Signature, kind: TS.SyntaxKind, scope: TypeScope): string;
  /** A call signature that takes one of the names in front of its own parameters. */
  namedCall(names: readonly string[], signature: TS.Signature, scope: TypeScope): string;
}

/** `<$A, $B>`, or nothing if there are no parameters. */
export function printParameters(parameters: readonly TS.Symbol[], prefix = ''): string {
  return parameters.length > 0 ? `<${parameters.map(({ name }) => `${prefix}$${name}`).join(', ')}>` : '';
}
