/**
 * Only a class's own constructor can install its `#members`, so an instance "without a constructor" is one whose
 * constructor runs with all of the user's code skipped. Parameter lists stay as written, which keeps `length` and
 * decorator metadata: the runtime passes arguments that reach no default and fit any pattern.
 */
import type * as TS from 'typescript';
import { countDirectives, isInert, unwrap, type ParsedFile } from '../syntax.js';
import type { Condition, Edit, Substitute } from './edits.js';
import { findAssignedRune, findInitializerToGuard } from './initializers.js';

export function guardConstructor(parsed: ParsedFile, node: TS.ConstructorDeclaration, derived: boolean): Edit[] {
  const { ts } = parsed;
  const { body } = node;
  if (!body) return [];
  const start = countDirectives(ts, body);
  const edits = node.parameters.flatMap(({ name }, argument) => guardComputedKeys(ts, name, { argument }));
  if (!derived) return [...edits, ...guardRest(parsed, body, start)];

  // Compilers put field initializers and parameter properties after the top-level `super()`, so the instance must
  // pass through that very call. Where there is none, it gets one of its own.
  for (const [index, statement] of body.statements.entries()) {
    const call = ts.isExpressionStatement(statement) && unwrap(ts, statement.expression);
    if (!call || !ts.isCallExpression(call) || call.expression.kind !== ts.SyntaxKind.SuperKeyword) continue;
    return [
      ...edits,
      ...body.statements.slice(start, index).flatMap((earlier) => guardStatement(parsed, earlier, 'beforeSuper')),
      ...call.arguments.flatMap((argument) => guardArgument(ts, argument)),
      ...guardRest(parsed, body, index + 1),
    ];
  }
  return [...edits, { kind: 'return-early', node: body, index: start, condition: 'beforeSuper' }];
}

/** Returns as early as it can: Svelte's fields do not exist until their runes have been assigned. */
function guardRest(parsed: ParsedFile, body: TS.Block, start: number): Edit[] {
  const { statements } = body;
  const index = Math.max(start, statements.findLastIndex((statement) => findAssignedRune(parsed, statement)) + 1);
  const edits = statements.slice(start, index).flatMap((statement) => guardStatement(parsed, statement, 'owns'));
  return index < statements.length ? [...edits, { kind: 'return-early', node: body, index, condition: 'owns' }] : edits;
}

function guardArgument(ts: typeof TS, node: TS.Expression): Edit[] {
  if (ts.isSpreadElement(node)) return guardExpression(node.expression, 'beforeSuper', 'array');
  return ts.isIdentifier(node) || isInert(ts, node) ? [] : guardExpression(node, 'beforeSuper', 'undefined');
}

/** A declaration must stay in the scope of the constructor, so only its initializers can be skipped. */
function guardStatement(parsed: ParsedFile, node: TS.Statement, condition: Condition): Edit[] {
  const { ts } = parsed;
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.flatMap(({ name, initializer }) => {
      if (!initializer) return [];
      if (ts.isIdentifier(name))
        return guardExpression(findInitializerToGuard(parsed, initializer), condition, 'undefined');
      return [...guardComputedKeys(ts, name, condition), ...guardExpression(initializer, condition, 'placeholder')];
    });
  }
  const rune = findAssignedRune(parsed, node);
  if (rune) return guardExpression(findInitializerToGuard(parsed, rune), condition, 'undefined');
  const declares = [
    ts.isFunctionDeclaration,
    ts.isClassDeclaration,
    ts.isEnumDeclaration,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
  ].some((is) => is(node));
  return declares ? [] : [{ kind: 'guard-statement', node, condition }];
}

/** The `[key]` of a pattern is the one part of it that runs whatever value it is given. */
function guardComputedKeys(ts: typeof TS, pattern: TS.BindingName, condition: Condition): Edit[] {
  if (ts.isIdentifier(pattern)) return [];
  return pattern.elements.flatMap((element: TS.ArrayBindingElement) => {
    if (!ts.isBindingElement(element)) return [];
    const { propertyName, name } = element;
    const key = propertyName && ts.isComputedPropertyName(propertyName) ? propertyName.expression : undefined;
    return [...guardExpression(key, condition, 'key'), ...guardComputedKeys(ts, name, condition)];
  });
}

function guardExpression(node: TS.Expression | undefined, condition: Condition, substitute: Substitute): Edit[] {
  return node ? [{ kind: 'guard-expression', node, condition, substitute }] : [];
}
