import type * as TS from 'typescript';
import { isWrapper, readName } from './syntax.js';

/** The name of a class that is assigned to a computed key. */
export const COMPUTED = Symbol('computed');

export type InferredName = string | typeof COMPUTED | undefined;

/** The name that an anonymous class takes from its place, given the nodes above it, outermost first. */
export function inferName(ts: typeof TS, ancestors: readonly TS.Node[]): InferredName {
  const parent = ancestors.findLast((node) => !isWrapper(ts, node));
  if (!parent) return undefined;
  if (ts.isExportAssignment(parent)) return parent.isExportEquals ? undefined : 'default';
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return readName(ts, parent.name) ?? COMPUTED;
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
    return readName(ts, parent.name);
  }
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name.text;
  if (!ts.isBinaryExpression(parent) || !ts.isIdentifier(parent.left)) return undefined;
  const { EqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  const naming = [EqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken, QuestionQuestionEqualsToken];
  return naming.includes(parent.operatorToken.kind) ? parent.left.text : undefined;
}
