import type * as TS from 'typescript';
import type { FileContext } from './file-context.js';
import { hasStaticWork, keepsEsModule, usesStandardDecorators } from './lowering.js';
import { hasModifier, isWrapper, readName } from './syntax.js';

/** The name of a class that is assigned to a computed key. */
export const COMPUTED = Symbol('computed');

type Name = string | typeof COMPUTED | undefined;

/** The name that a class takes from its place if it has none of its own. */
export interface InferredName {
  /** As the language defines it. */
  readonly written: Name;
  /** Once TypeScript has lowered that place for a target below ES2022. */
  readonly lowered: Name;
}

/** `ancestors` are the nodes above the class, outermost first. */
export function inferName(cx: FileContext, node: TS.ClassLikeDeclaration, ancestors: readonly TS.Node[]): InferredName {
  if (cx.ts.isClassDeclaration(node)) return { written: 'default', lowered: 'default' };
  const path = ancestors.filter((ancestor) => !isWrapper(cx.ts, ancestor));
  const written = readWrittenName(cx, path.at(-1));
  return { written, lowered: readLoweredName(cx, node, path, written) };
}

function readWrittenName({ ts }: FileContext, parent: TS.Node | undefined): Name {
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

/** Lowering makes a field or an export into `target.key = class {}`, which names nothing, or into `{ value: class {} }`. */
function readLoweredName(cx: FileContext, node: TS.ClassExpression, path: readonly TS.Node[], written: Name): Name {
  const { ts, options } = cx;
  const [container, statement, , parent] = [-4, -3, -2, -1].map((index) => path.at(index));
  const isExported =
    statement && ts.isVariableStatement(statement) && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  if (isExported && container && ts.isModuleBlock(container)) return undefined;
  if (parent && ts.isPropertyDeclaration(parent) && ts.getDecorators(parent) && usesStandardDecorators(cx))
    return undefined;
  if (!parent || hasStaticWork(cx, node)) return written;
  if (ts.isExportAssignment(parent)) return keepsEsModule(cx) ? written : undefined;
  if (ts.isPropertyDeclaration(parent)) {
    const hasSlot = ts.isPrivateIdentifier(parent.name) || hasModifier(parent, ts.SyntaxKind.AccessorKeyword);
    return (hasSlot ? hasModifier(parent, ts.SyntaxKind.StaticKeyword) : options.useDefineForClassFields)
      ? 'value'
      : undefined;
  }
  return written;
}
