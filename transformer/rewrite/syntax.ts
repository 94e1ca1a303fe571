import type * as TS from 'typescript';
import { findInstrumented } from './analysis/instrumented.js';

/** A parsed file, with the compiler that parsed it. The analysis needs no more of that compiler than its parser. */
export interface ParsedFile {
  readonly ts: typeof TS;
  readonly file: TS.SourceFile;
}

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

/** Like `unwrap`, and also past the counters and mutants that other tools have put around the expression. */
export function unwrapInstrumented(ts: typeof TS, expression: TS.Expression): TS.Expression {
  const node = unwrap(ts, expression);
  const inner = findInstrumented(ts, node);
  return inner ? unwrapInstrumented(ts, inner) : node;
}

/** The key that a name stands for, if syntax alone can tell. */
export function readName(ts: typeof TS, name: TS.PropertyName | TS.BindingName): string | undefined {
  if (ts.isMemberName(name)) return ts.idText(name);
  const literal = ts.isComputedPropertyName(name) ? unwrap(ts, name.expression) : name;
  return ts.isStringLiteralLike(literal) || ts.isNumericLiteral(literal) ? literal.text : undefined;
}

/**
 * Whether an expression may be evaluated when a test asked to skip it. Functions and classes must count, since they
 * take their name from what they are assigned to, and would lose it behind a condition.
 */
export function isInert(ts: typeof TS, expression: TS.Expression): boolean {
  const node = unwrapInstrumented(ts, expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => isInert(ts, element));
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isIdentifier(node)) return ts.idText(node) === 'undefined';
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
export function countDirectives(ts: typeof TS, body: TS.Block | TS.SourceFile): number {
  const index = body.statements.findIndex(
    (statement) => !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
  );
  return index < 0 ? body.statements.length : index;
}

/** Where the first token of a node starts. The parser alone gives nodes no `getStart()`. */
export function startOf({ ts, file }: ParsedFile, node: TS.TextRange): number {
  return (ts as unknown as { skipTrivia(text: string, position: number): number }).skipTrivia(file.text, node.pos);
}

export function textOf(parsed: ParsedFile, node: TS.Node): string {
  return parsed.file.text.slice(startOf(parsed, node), node.end);
}

/** The parts of a name or a dotted path such as `Symbol.iterator`, and undefined for any other expression. */
export function readPath(ts: typeof TS, expression: TS.Expression): string[] | undefined {
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) return [ts.idText(node)];
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.name)) return undefined;
  return readPath(ts, node.expression)?.concat(ts.idText(node.name));
}

/** What an assignment, `++` or `--` writes to. */
export function findWriteTarget(ts: typeof TS, node: TS.Node): TS.Expression | undefined {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment ? node.left : undefined;
  }
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && (node.operator === PlusPlusToken || node.operator === MinusMinusToken) ? node.operand : undefined;
}

/** Tells whether a node covers one of the sorted offsets, so that most of a file need not be visited. */
export function createOffsetSearch(offsets: readonly number[]): (node: TS.Node) => boolean {
  return ({ pos, end }) => {
    // An earlier transformer made this node, and anything may be in it.
    if (pos < 0) return true;
    let [low, high] = [0, offsets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (offsets[middle]! < pos) low = middle + 1;
      else high = middle;
    }
    return (offsets[low] ?? end) < end;
  };
}

export function isStaticInitializer(ts: typeof TS, member: TS.ClassElement): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) ||
    (ts.isPropertyDeclaration(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword))
  );
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/**
 * Visits a tree in the order of the source, without recursion: generated code can join thousands of operands.
 * @param visit - Gets the nodes above its node, outermost first. It returns false to leave out the node's children.
 */
export function walk(
  ts: typeof TS,
  root: TS.Node,
  visit: (node: TS.Node, ancestors: readonly TS.Node[]) => boolean | void,
): void {
  const ancestors: TS.Node[] = [];
  // Undefined marks the end of the children of the latest ancestor.
  const pending: (TS.Node | undefined)[] = [root];
  const children: TS.Node[] = [];
  const addChild = (child: TS.Node): void => void children.push(child);
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) ancestors.pop();
    else if (visit(node, ancestors) !== false) {
      ancestors.push(node);
      pending.push(undefined);
      ts.forEachChild(node, addChild);
      while (children.length > 0) pending.push(children.pop());
    }
  }
}
