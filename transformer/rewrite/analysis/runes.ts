/** Svelte compiles `$state(...)` and `$derived(...)` only where they directly initialize a field or a variable. */
import path from 'node:path';
import type * as TS from 'typescript';
import { isInert, readPath, unwrap, type ParsedFile } from '../syntax.js';

export interface Rune {
  readonly name: '$state' | '$derived';
  readonly argument?: TS.Expression;
}

export function readRune({ ts, file }: ParsedFile, expression: TS.Expression): Rune | undefined {
  const node = unwrap(ts, expression);
  if (!ts.isCallExpression(node)) return undefined;
  const name = readPath(ts, node.expression)?.[0];
  if (name !== '$state' && name !== '$derived') return undefined;
  return path.basename(file.fileName).includes('.svelte') ? { name, argument: node.arguments[0] } : undefined;
}

/** The part of an initializer that must be skipped to run no code of the user's, if there is one. */
export function findInitializerToGuard(parsed: ParsedFile, initializer: TS.Expression): TS.Expression | undefined {
  const rune = readRune(parsed, initializer);
  // The argument of `$derived` is not evaluated until the field is read.
  const evaluated = rune ? (rune.name === '$state' ? rune.argument : undefined) : initializer;
  return evaluated && !isInert(parsed.ts, evaluated) ? evaluated : undefined;
}

/** The value in a constructor's `this.x = $state(...)`, which declares the field. */
export function findAssignedRune(parsed: ParsedFile, statement: TS.Statement): TS.Expression | undefined {
  const { ts } = parsed;
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return undefined;
  const { right } = statement.expression;
  return readRune(parsed, right) && right;
}
