import type * as TS from 'typescript';
import type { Mention } from './mentions.js';

/**
 * The edit of one mention. The new name is put in as the user typed it, so `expose(oven).heat` has to become
 * `expose(oven)['#warmth']` if that name starts with `#`.
 */
export function renameMention(ts: typeof TS, { node, span }: Mention, mayHaveHash: boolean): TS.RenameLocation {
  const location = { fileName: node.getSourceFile().fileName, textSpan: span };
  if (!ts.isIdentifier(node)) return location;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    if (!mayHaveHash) return location;
    const dot = parent.getChildAt(1);
    const start = parent.questionDotToken ? dot.end : dot.getStart();
    return { ...location, textSpan: { start, length: node.end - start }, prefixText: "['", suffixText: "']" };
  }
  const isShorthand = ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName);
  const quote = mayHaveHash ? "'" : '';
  const suffixText = isShorthand ? `${quote}: ${node.text}` : quote;
  return { ...location, ...(quote && { prefixText: quote }), ...(suffixText && { suffixText }) };
}

/** Whether a rename leaves a module's own name as it is, as in `import { read as load }`. */
export function keepsLocalName({ suffixText }: TS.RenameLocation): boolean {
  return Boolean(suffixText?.startsWith(' as '));
}
