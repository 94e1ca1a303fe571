import type * as TS from 'typescript';

/** A member that has a name: all but constructors, static blocks and index signatures. */
export type NamedMember = TS.PropertyDeclaration | TS.MethodDeclaration | TS.AccessorDeclaration;

export function isNamedMember(ts: typeof TS, node: TS.Node): node is NamedMember {
  return ts.isPropertyDeclaration(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node);
}

export function hasModifier(node: TS.HasModifiers, kind: TS.SyntaxKind): boolean {
  return node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

/** Whether a node only wraps its `expression`: parentheses and type assertions. */
export function isWrapper(ts: typeof TS, node: TS.Node): node is TS.Node & { expression: TS.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isTypeAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function unwrap(ts: typeof TS, node: TS.Expression): TS.Expression {
  return isWrapper(ts, node) ? unwrap(ts, node.expression) : node;
}

/**
 * Code that TypeScript has no need to look into, as one node that is printed as it is. Building, visiting and printing
 * a tree for it would be most of the time that the transformer takes.
 */
export function verbatim(ts: typeof TS, code: string): TS.Expression {
  return ts.factory.createIdentifier(code);
}

/** The key that a name stands for, if syntax alone can tell. */
export function readName(ts: typeof TS, name: TS.PropertyName | TS.BindingName): string | undefined {
  if (ts.isMemberName(name)) return name.text;
  const literal = ts.isComputedPropertyName(name) ? unwrap(ts, name.expression) : name;
  return ts.isStringLiteralLike(literal) || ts.isNumericLiteral(literal) ? literal.text : undefined;
}

/**
 * Whether an expression may be evaluated when a test asked to skip it. Functions and classes must count, since they
 * take their name from what they are assigned to, and would lose it behind a condition.
 */
export function isInert(ts: typeof TS, expression: TS.Expression): boolean {
  const node = unwrap(ts, expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => isInert(ts, element));
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isIdentifier(node)) return node.text === 'undefined';
  const { NullKeyword, TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  return (
    ts.isLiteralExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassExpression(node) ||
    [NullKeyword, TrueKeyword, FalseKeyword].includes(node.kind)
  );
}

/** The number of directives, such as `'use strict'`, that must stay first in a body. */
export function countDirectives(ts: typeof TS, body: TS.Block): number {
  const index = body.statements.findIndex(
    (statement) => !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
  );
  return index < 0 ? body.statements.length : index;
}
