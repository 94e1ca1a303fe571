/** Stryker and Istanbul may have instrumented a file before we see it. An initializer is still judged as it was written. */
import type * as TS from 'typescript';

/**
 * The expression inside one of these, or undefined for any other node:
 *
 *     stryMutAct_9fa48("6") ? "" : (stryCov_9fa48("6"), 'EUR')
 *     stryCov_9fa48("6"), 'EUR'
 *     cov_1x2y3z().s[0]++, 'EUR'
 *
 * Stryker's mutants of a literal or a function are literals and functions too.
 * https://unpkg.com/@stryker-mutator/instrumenter@9.6.1/dist/src/util/syntax-helpers.js
 */
export function findInstrumented(ts: typeof TS, node: TS.Expression): TS.Expression | undefined {
  if (ts.isConditionalExpression(node)) {
    return isCallOf(ts, node.condition, 'stryMutAct_') ? node.whenFalse : undefined;
  }
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.CommaToken) return undefined;
  return isCallOf(ts, node.left, 'stryCov_') || isIstanbulCounter(ts, node.left) ? node.right : undefined;
}

function isIstanbulCounter(ts: typeof TS, node: TS.Expression): boolean {
  if (!ts.isPostfixUnaryExpression(node) || !ts.isElementAccessExpression(node.operand)) return false;
  const counters = node.operand.expression;
  return ts.isPropertyAccessExpression(counters) && isCallOf(ts, counters.expression, 'cov_');
}

function isCallOf(ts: typeof TS, node: TS.Expression, prefix: string): boolean {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && ts.idText(node.expression).startsWith(prefix);
}
