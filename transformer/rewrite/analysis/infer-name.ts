import type * as TS from 'typescript';
import { isWrapper, readName } from '../syntax.js';

/** The name of a class that is assigned to a computed key. */
export const COMPUTED = Symbol('computed');

export type Name = string | typeof COMPUTED | undefined;

/** The name that a class takes from its place if it has none of its own. */
export interface InferredName {
  readonly name: Name;
  /** The nodes above the class, outermost first, without parentheses and type assertions. */
  readonly ancestors: readonly TS.Node[];
}

export function inferName(ts: typeof TS, node: TS.ClassLikeDeclaration, above: readonly TS.Node[]): InferredName {
  const ancestors = above.filter((ancestor) => !isWrapper(ts, ancestor));
  return { name: ts.isClassDeclaration(node) ? 'default' : readNameOfPlace(ts, ancestors.at(-1)), ancestors };
}

function readNameOfPlace(ts: typeof TS, parent: TS.Node | undefined): Name {
  if (!parent) return undefined;
  if (ts.isExportAssignment(parent)) return parent.isExportEquals ? undefined : 'default';
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return readName(ts, parent.name) ?? COMPUTED;
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
    return readName(ts, parent.name);
  }
  if (ts.isShorthandPropertyAssignment(parent)) return ts.idText(parent.name);
  if (!ts.isBinaryExpression(parent) || !ts.isIdentifier(parent.left)) return undefined;
  const { EqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  const naming = [EqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken, QuestionQuestionEqualsToken];
  return naming.includes(parent.operatorToken.kind) ? ts.idText(parent.left) : undefined;
}
