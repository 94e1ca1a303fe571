/**
 * Writes the edits into the text. No edit adds a line, so line numbers stay as they are. Added statements map to no
 * source, which makes coverage tools drop them.
 */
import type * as TS from 'typescript';
import type { Condition, Edit, Substitute } from '../analysis/edits.js';
import { nameMember } from '../analysis/private-names.js';
import { quote } from '../helpers.js';
import { startOf, textOf } from '../syntax.js';
import type { TextContext } from './context.js';
import { printStubCheck, registerClass } from './register-class.js';

export function applyEdit(cx: TextContext, edit: Edit): void {
  const { editor, use } = cx;
  switch (edit.kind) {
    case 'register-class':
      return registerClass(cx, edit);
    case 'guard-initializer':
      return guardExpression(cx, edit.node, `${use('field')}(this, ${edit.site}, ${edit.member.index})`);
    case 'guard-expression': {
      const args = `${printCondition(cx, edit.condition)}, ${printSubstitute(cx, edit.substitute)}`;
      return guardExpression(cx, edit.node, `${use('unless')}(${args})`);
    }
    case 'guard-statement': {
      insertStatement(cx, edit.node.pos, `if (!${printCondition(cx, edit.condition)}) {`);
      return editor.wrap(startOf(cx, edit.node), edit.node.end, [], [' }']);
    }
    case 'return-early': {
      const body = edit.condition === 'owns' ? 'return;' : 'super(); return;';
      return insertExit(cx, edit.node, edit.index, `if (${printCondition(cx, edit.condition)}) { ${body} `);
    }
    case 'dispatch-accessor':
      return insertExit(cx, edit.node, edit.index, printStubCheck(cx, edit.member, edit.value));
    case 'dispatch-call':
      return dispatchCall(cx, edit.node);
    case 'dispatch-field': {
      const [start, name] = [startOf(cx, edit.node), quote(edit.member.data.name)];
      const opening = `${use('callable')}(this, ${edit.site}, ${edit.member.index}, { ${name}: `;
      return editor.wrap(start, edit.node.end, [[opening, start]], [[` }[${name}])`, edit.node.end - 1]]);
    }
    case 'dispatch-use': {
      const start = startOf(cx, edit.node.name);
      return editor.replace(start, edit.node.end, [[nameMember(edit.member.data, 'dispatch'), start]]);
    }
  }
}

function printCondition({ use }: TextContext, condition: Condition): string {
  if (typeof condition === 'object') return `${use('isPlaceholder')}(arguments[${condition.argument}])`;
  return condition === 'owns' ? `${use('owns')}(this)` : `${use('beforeSuper')}()`;
}

function printSubstitute({ use }: TextContext, substitute: Substitute): string {
  return substitute === 'placeholder'
    ? `${use('placeholder')}()`
    : { undefined: 'void 0', array: '[]', key: '""' }[substitute];
}

/**
 * `result(gate?.(expression))`, where `gate` is undefined if the expression is to be skipped. An optional call is no
 * branch to istanbul, nor to V8 as long as it is always made. The ends of the whole map to those of the expression.
 */
function guardExpression(cx: TextContext, node: TS.Expression, gate: string): void {
  const start = startOf(cx, node);
  cx.editor.wrap(start, node.end, [[`${cx.use('result')}(`, start], `${gate}?.(`], [['))', node.end - 1]]);
}

function dispatchCall(cx: TextContext, call: TS.CallExpression): void {
  const callee = call.expression as TS.PropertyAccessExpression;
  const start = startOf(cx, callee);
  const self = textOf(cx, callee.expression);
  // A stack trace points at the name of the method that is called.
  cx.editor.wrap(start, callee.end, [[`${cx.use('method')}(${self}, `, start]], [[').call', startOf(cx, callee.name)]]);
  cx.editor.insert(call.arguments.pos, [[call.arguments.length > 0 ? `${self}, ` : self, call.arguments.pos - 1]]);
}

/**
 * V8 counts what follows an `if` from its last brace on. With that brace mapped to the user's next statement, the code
 * that the `if` skips is reported as not run.
 */
export function insertExit(cx: TextContext, body: TS.Block, index: number, opening: string): void {
  const next = body.statements[index];
  const offset = next?.pos ?? body.statements.end;
  insertStatement(cx, offset, opening);
  cx.editor.insert(offset, [next ? ['}', startOf(cx, next)] : '}']);
}

/** `offset` is just behind the previous token, so that comments stay with the statement that they stand above. */
export function insertStatement({ editor, file }: TextContext, offset: number, text: string): void {
  const needsSemicolon = !'{;'.includes(file.text[offset - 1]!);
  editor.insert(offset, needsSemicolon ? [[';', offset - 1], ` ${text}`] : [` ${text}`]);
}
