import type * as TS from 'typescript';
import type { CheckEntry, ReplaceUse } from '../analysis/edits.js';
import { extendsAnother, printConstructorEnd, printEntryCondition } from '../analysis/entry-checks.js';
import { quote } from '../helpers.js';
import { countDirectives, startOf } from '../syntax.js';
import { insertExit, insertStatement } from './apply-edit.js';
import type { TextContext } from './context.js';

export function checkEntry(cx: TextContext, edit: CheckEntry): void {
  const { ts, editor } = cx;
  const hooks = cx.use('module');
  const check = `if (${printEntryCondition(hooks, edit)}) { return ${hooks}.result; `;
  const end = (): string => `${printConstructorEnd(cx.use('done'), edit)};`;
  if (ts.isClassLike(edit.node)) {
    const callSuper = extendsAnother(ts, edit.node) ? 'super(...arguments); ' : '';
    const constructor = ` constructor() { ${check}} ${callSuper}${end()} }`;
    return editor.insert(edit.node.members.pos, [constructor]);
  }
  const body = edit.node.body!;
  if (!ts.isBlock(body)) return checkArrowEntry(cx, body, check, edit.node);
  insertExit(cx, body, countDirectives(ts, body), check);
  if (edit.isConstructor) insertStatement(cx, body.statements.end, end());
}

/** `x => value` becomes `x => { check; return value; }`. To coverage, the block and its `return` stand for `value`. */
function checkArrowEntry(cx: TextContext, body: TS.Expression, check: string, arrow: TS.Node): void {
  let value = body;
  while (cx.ts.isParenthesizedExpression(value)) value = value.expression;
  const [first, last] = [startOf(cx, value), value.end - 1];
  const opening = [['{', first], ` ${check}`, ['} ', first], ['return ', first]] as const;
  // For a brace in the first column, v8-to-istanbul 9 looks up the next character, so that must stand for `value` too.
  // https://github.com/istanbuljs/v8-to-istanbul/blob/v9.3.0/lib/source.js (originalEndPositionFor)
  const closing = endsTopLevelStatement(cx, arrow) ? ';};' : ';}';
  cx.editor.wrap(
    startOf(cx, body),
    body.end,
    opening,
    [...closing].map((text) => [text, last]),
  );
}

const statementEnds = new WeakMap<TS.SourceFile, Set<number>>();

/** Whether only a semicolon follows. `export default` does not count, since more is added behind its value. */
function endsTopLevelStatement({ ts, file }: TextContext, { end }: TS.Node): boolean {
  if (!statementEnds.has(file))
    statementEnds.set(
      file,
      new Set(file.statements.filter((node) => !ts.isExportAssignment(node)).map((node) => node.end)),
    );
  return file.text[end] === ';' && statementEnds.get(file)!.has(end + 1);
}

export function replaceUse(cx: TextContext, { node, identifier, name, brackets }: ReplaceUse): void {
  const { ts, editor } = cx;
  const use = cx.use('use');
  const start = startOf(cx, node);
  const opening = `${use}(${quote(name)}, `;
  if (ts.isIdentifier(node)) {
    const [open = '', close = ''] = brackets ?? '';
    return editor.wrap(start, node.end, [[open + opening, start]], [[`)${close}`, node.end - 1]]);
  }
  if (ts.isShorthandPropertyAssignment(node)) {
    return editor.wrap(start, node.end, [], [[`: ${opening}${name})`, node.end - 1]]);
  }
  // A tag can only be a path, so `<Map />` becomes `(use.Map = use("Map", Map), <use.Map />)`.
  const [open, close] = brackets === '{}' ? ['{(', ')}'] : ['(', ')'];
  editor.wrap(start, node.end, [[`${open}${use}.$${name} = ${opening}${name}), `, start]], [[close, node.end - 1]]);
  const tags = [startOf(cx, identifier), ...(ts.isJsxElement(node) ? [startOf(cx, node.closingElement.tagName)] : [])];
  for (const tag of tags) editor.insert(tag, [[`${use}.$`, tag]]);
}
