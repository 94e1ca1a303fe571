/** Some frameworks compile a call only where it directly initializes a field or a variable, so it must stay there. */
import path from 'node:path';
import type * as TS from 'typescript';
import { isInert, readPath, unwrap, type ParsedFile } from '../syntax.js';
import { readModuleLinks } from './module-links.js';

export interface Rune {
  readonly name: '$state' | '$derived';
  readonly argument?: TS.Expression;
}

/** Svelte's `$state(...)` and `$derived(...)`, with their variants. */
export function readRune({ ts, file }: ParsedFile, expression: TS.Expression): Rune | undefined {
  const node = unwrap(ts, expression);
  if (!ts.isCallExpression(node)) return undefined;
  const name = readPath(ts, node.expression)?.[0];
  if (name !== '$state' && name !== '$derived') return undefined;
  return path.basename(file.fileName).includes('.svelte') ? { name, argument: node.arguments[0] } : undefined;
}

const ANGULAR_MEMBER = /^(input|model|output|outputFromObservable|(view|content)Child(ren)?)$/;

/** Angular's `input()`, `output()` and queries. */
function declaresAngularMember(parsed: ParsedFile, expression: TS.Expression): boolean {
  const { ts, file } = parsed;
  const node = unwrap(ts, expression);
  const [root, property] = (ts.isCallExpression(node) && readPath(ts, node.expression)) || [];
  if (!root || !file.text.includes('@angular/core')) return false;
  const imported = readModuleLinks(parsed).imports.find(
    ({ name, from }) => name === root && from.startsWith('@angular/core'),
  );
  return (
    imported !== undefined && [imported.original ?? root, property ?? ''].some((name) => ANGULAR_MEMBER.test(name))
  );
}

/** The part of an initializer that must be skipped to run no code of the user's, if there is one. */
export function findInitializerToGuard(parsed: ParsedFile, initializer: TS.Expression): TS.Expression | undefined {
  if (declaresAngularMember(parsed, initializer)) return undefined;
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
