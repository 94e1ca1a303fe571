import type * as TS from 'typescript';
import type { Condition, DispatchField, Edit, Substitute } from '../analysis/edits.js';
import type { TreeContext } from './context.js';
import { askHooks, insertGuard, repeat, substituteIf, testHooks, verbatim, wraps } from './emit.js';
import { lowersClasses, usesStandardDecorators } from './lowering.js';
import { keepName, registerClass } from './register-class.js';
import { createPrivateName, createStubCheck } from './stub-dispatch.js';

/** @param node - The node of the edit, with the edits inside it applied. */
export function applyEdit(cx: TreeContext, edit: Edit, node: TS.Node): TS.Node | TS.Node[] {
  const { ts, factory } = cx;
  switch (edit.kind) {
    case 'register-class':
      return registerClass(cx, edit, node as typeof edit.node);
    case 'guard-initializer': {
      const numbers = [edit.site, edit.member.index].map((number) => factory.createNumericLiteral(number));
      const skips = testHooks(cx, 'building', 'skips', [factory.createThis(), ...numbers]);
      return substituteIf(cx, skips, askHooks(cx, 'building', 'value'), node as TS.Expression);
    }
    case 'guard-expression':
      return substituteIf(
        cx,
        createCondition(cx, edit.condition),
        createSubstitute(cx, edit.substitute),
        node as TS.Expression,
      );
    case 'guard-statement': {
      const runs = factory.createLogicalNot(createCondition(cx, edit.condition));
      return factory.createIfStatement(runs, factory.createBlock([node as TS.Statement], true));
    }
    case 'return-early': {
      const callSuper = factory.createExpressionStatement(
        factory.createCallExpression(factory.createSuper(), undefined, []),
      );
      const exit = factory.createBlock(
        [...(edit.condition === 'owns' ? [] : [callSuper]), factory.createReturnStatement()],
        true,
      );
      return insertGuard(
        cx,
        node as TS.Block,
        edit,
        factory.createIfStatement(createCondition(cx, edit.condition), exit),
      );
    }
    case 'dispatch-accessor':
      return insertGuard(cx, node as TS.Block, edit, createStubCheck(cx, edit.member, edit.value));
    case 'dispatch-call':
      return dispatchCall(cx, node as TS.CallExpression);
    case 'dispatch-field':
      return dispatchField(cx, edit, node as TS.Expression);
    case 'dispatch-use': {
      const use = node as TS.PropertyAccessExpression;
      const name = ts.setSourceMapRange(createPrivateName(cx, edit.member, 'dispatch'), use.name);
      return factory.updatePropertyAccessExpression(use, use.expression, name as TS.MemberName as TS.Identifier);
    }
  }
}

function createCondition(cx: TreeContext, condition: Condition): TS.Expression {
  if (typeof condition === 'object') {
    return cx.factory.createCallExpression(cx.use('isPlaceholder'), undefined, [
      verbatim(cx.ts, `arguments[${condition.argument}]`),
    ]);
  }
  return testHooks(cx, 'building', condition, condition === 'owns' ? [cx.factory.createThis()] : undefined);
}

function createSubstitute(cx: TreeContext, substitute: Substitute): TS.Expression {
  const { factory } = cx;
  if (substitute === 'placeholder') return askHooks(cx, 'building', 'placeholder');
  if (substitute === 'array') return factory.createArrayLiteralExpression();
  return substitute === 'key' ? factory.createStringLiteral('') : factory.createVoidZero();
}

function dispatchField(cx: TreeContext, edit: DispatchField, node: TS.Expression): TS.Node {
  const { ts, factory } = cx;
  const numbers = [edit.site, edit.member.index].map((number) => factory.createNumericLiteral(number));
  const args = [factory.createThis(), ...numbers, nameFunction(cx, edit, node)];
  const call = factory.createCallExpression(cx.use('callable'), undefined, args);
  return ts.setSourceMapRange(wraps(call, node), edit.node);
}

/** Gives the function the name that it would have had from the code that TypeScript makes of its field. */
function nameFunction(cx: TreeContext, { member, declaration }: DispatchField, node: TS.Expression): TS.Expression {
  const { ts, factory, options } = cx;
  const { name, hashPrivate } = member.data;
  const lowered = lowersClasses(cx);
  if ((hashPrivate && lowered) || (usesStandardDecorators(cx) && ts.getDecorators(declaration))) return node;
  if (options.useDefineForClassFields ?? !lowered) return keepName(cx, node, lowered ? 'value' : name);
  // An assignment leaves `name` empty, yet names the function in stack traces and coverage.
  const holder = factory.createElementAccessExpression(
    factory.createObjectLiteralExpression(),
    factory.createStringLiteral(name),
  );
  return factory.createAssignment(holder, node);
}

function dispatchCall(cx: TreeContext, call: TS.CallExpression): TS.Node {
  const { ts, factory } = cx;
  const callee = call.expression as TS.PropertyAccessExpression;
  const self = (): TS.Expression =>
    ts.isIdentifier(callee.expression) ? repeat(cx, callee.expression) : factory.createThis();
  const method = ts.setTextRange(factory.createCallExpression(cx.use('method'), undefined, [self(), callee]), callee);
  const target = ts.setTextRange(factory.createPropertyAccessExpression(method, 'call'), callee);
  return factory.updateCallExpression(call, wraps(target, callee), call.typeArguments, [self(), ...call.arguments]);
}
