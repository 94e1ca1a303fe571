/** Reads a JMESPath expression with the parser of jmespath.js. */
import { loadLate } from '../../../load-late.js';

export type Comparator = 'EQ' | 'NE' | 'LT' | 'LTE' | 'GT' | 'GTE';

type Unary = 'Flatten' | 'NotExpression' | 'ExpressionReference';
type Binary = 'Subexpression' | 'IndexExpression' | 'Pipe' | 'OrExpression' | 'AndExpression';

export type Node =
  | { type: 'Identity' | 'Current' }
  | { type: 'Literal'; value: unknown }
  | { type: 'Field'; name: string }
  | { type: 'Index'; value: number }
  | { type: 'Slice'; children: [start: number | null, stop: number | null, step: number | null] }
  | { type: Unary; children: [Node] }
  | { type: Binary | 'Projection' | 'ValueProjection'; children: [Node, Node] }
  | { type: 'FilterProjection'; children: [list: Node, each: Node, condition: Node] }
  | { type: 'Comparator'; name: Comparator; children: [Node, Node] }
  | { type: 'Function'; name: string; children: Node[] }
  | { type: 'MultiSelectList'; children: Node[] }
  | { type: 'MultiSelectHash'; children: { name: string; value: Node }[] };

interface Token {
  readonly type: string;
  readonly start: number;
}

interface Library {
  tokenize(expression: string): Token[];
  compile(expression: string): Node;
}

// The two corrections below are for jmespath 0.16.0, in `_parseSliceExpression` and `_consumeRawStringLiteral` of
// https://github.com/jmespath/jmespath.js/blob/master/jmespath.js
export function parseJmesPath(expression: string): Node {
  const { tokenize, compile } = loadLate(() => require('jmespath')) as Library;
  const tokens = tokenize(expression);
  refuseLongSlices(tokens);
  return compile(rewriteRawStrings(expression, tokens));
}

/** The parser accepts `[:::]`. */
function refuseLongSlices(tokens: readonly Token[]): void {
  let colons = 0;
  for (const { type } of tokens) {
    if (type === 'Colon') colons++;
    else if (type !== 'Number') colons = 0;
    if (colons > 2) throw new Error('Syntax error: a slice has at most two colons.');
  }
}

/** The parser unescapes only the first `\'` of a raw string, so each such string is written as a JSON literal. */
function rewriteRawStrings(expression: string, tokens: readonly Token[]): string {
  const pieces = tokens.map(({ start }, index) => {
    const piece = expression.slice(start, tokens[index + 1]?.start);
    if (!piece.startsWith("'")) return piece;
    const end = piece.lastIndexOf("'");
    if (end === 0) throw new Error('Syntax error: a string is not closed.');
    const text = piece.slice(1, end).replaceAll("\\'", "'");
    return `\`${JSON.stringify(text).replaceAll('`', '\\u0060')}\``;
  });
  return pieces.join('');
}
