import type * as TS from 'typescript';
import type { CheckEntry, ReplaceUse } from '../analysis/edits.js';
import { extendsAnother, printConstructorEnd, printEntryCondition } from '../analysis/entry-checks.js';
import { countDirectives } from '../syntax.js';
import type { TreeContext } from './context.js';
import { onNewLine, rebuilt, repeat, verbatim, wraps } from './emit.js';
import { updateClass } from './update-class.js';

/** @param node - The node of the edit, with the edits inside it applied. */
export function checkEntry(cx: TreeContext, edit: CheckEntry, node: CheckEntry['node']): TS.Node {
  const { ts, factory } = cx;
  const hooks = cx.use('module').text;
  const answer = factory.createReturnStatement(verbatim(ts, `${hooks}.result`));
  const condition = verbatim(ts, printEntryCondition(hooks, edit));
  const check = factory.createIfStatement(condition, factory.createBlock([answer], true));
  const end = edit.isConstructor
    ? [factory.createExpressionStatement(verbatim(ts, printConstructorEnd(cx.use('done').text, edit)))]
    : [];

  if (ts.isClassLike(node)) {
    const args = [factory.createSpreadElement(factory.createIdentifier('arguments'))];
    const callSuper = factory.createExpressionStatement(
      factory.createCallExpression(factory.createSuper(), undefined, args),
    );
    const body = factory.createBlock([check, ...(extendsAnother(ts, node) ? [callSuper] : []), ...end], true);
    return updateClass(cx, node, {
      members: [factory.createConstructorDeclaration(undefined, [], body), ...node.members],
    });
  }
  const body = node.body!;
  const block = ts.isBlock(body)
    ? startBlock(cx, body, check, end)
    : wrapValue(cx, body, check, (edit.node as TS.ArrowFunction).body);
  return ts.visitEachChild(node, (child) => (child === body ? block : child), cx.context);
}

function startBlock({ ts, factory }: TreeContext, body: TS.Block, check: TS.Statement, end: TS.Statement[]): TS.Block {
  const index = countDirectives(ts, body);
  // V8 counts what follows an `if` from its last brace on, so that brace is mapped to the user's next statement.
  const next = body.statements.slice(index).find(({ pos }) => pos >= 0);
  if (next) ts.setSourceMapRange(check, { pos: -1, end: next.pos });
  const statements = factory.createNodeArray([...body.statements.toSpliced(index, 0, check), ...end]);
  return rebuilt(ts, factory.createBlock(ts.setTextRange(statements, body.statements), true), body);
}

/**
 * `x => value` becomes `x => { check; return value; }`. The closing brace stays on the line of the value and maps to its
 * last character, or else v8-to-istanbul would count that line differently. text/apply-module-edit.ts has the source.
 */
function wrapValue(cx: TreeContext, value: TS.Expression, check: TS.Statement, written: TS.Node): TS.Block {
  const { ts, factory } = cx;
  const answer = ts.setTextRange(factory.createReturnStatement(value), written);
  ts.setSourceMapRange(check, { pos: -1, end: written.pos });
  // Only a statement that follows another can start a line in such a block.
  const statements = [factory.createEmptyStatement(), onNewLine(cx, check), onNewLine(cx, answer)];
  const block = rebuilt(ts, factory.createBlock(statements), written);
  ts.setTokenSourceMapRange(block, ts.SyntaxKind.CloseBraceToken, { pos: written.end - 1, end: written.end });
  return ts.setEmitFlags(block, ts.EmitFlags.SingleLine);
}

export function replaceUse(cx: TreeContext, edit: ReplaceUse, node: ReplaceUse['node']): TS.Node {
  const { ts, factory } = cx;
  const callUse = (value: TS.Identifier): TS.Expression =>
    factory.createCallExpression(cx.use('use'), undefined, [factory.createStringLiteral(edit.name), value]);
  if (ts.isIdentifier(node)) return ts.setSourceMapRange(wraps(callUse(node), node), node);
  if (ts.isShorthandPropertyAssignment(node)) {
    return rebuilt(ts, factory.createPropertyAssignment(edit.name, wraps(callUse(node.name), node.name)), node);
  }
  // A tag can only be a path, so `<Map />` becomes `(use.Map = use("Map", Map), <use.Map />)`.
  const holder = (): TS.Expression => factory.createPropertyAccessExpression(cx.use('use'), `$${edit.name}`);
  const renameTag = (child: TS.Node): TS.Node => {
    const isName = ts.isIdentifier(child) && ts.idText(child) === edit.name;
    if (isName) return wraps(holder(), child);
    if (ts.isPropertyAccessExpression(child)) {
      return factory.updatePropertyAccessExpression(child, renameTag(child.expression) as TS.Expression, child.name);
    }
    const isTag = ts.isJsxOpeningElement(child) || ts.isJsxClosingElement(child);
    return isTag ? ts.visitEachChild(child, renameTag, cx.context) : child;
  };
  const element = ts.visitEachChild(node, renameTag, cx.context);
  const assignment = factory.createAssignment(holder(), callUse(repeat(cx, edit.identifier)));
  const value = wraps(factory.createParenthesizedExpression(factory.createComma(assignment, element)), node);
  return edit.brackets === '{}' ? factory.createJsxExpression(undefined, value) : ts.setSourceMapRange(value, node);
}
