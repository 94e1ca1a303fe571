/**
 * A native `#method` cannot be replaced, so its uses ask for a replacement. The method itself stays as written: its
 * name, length, stack frame and parameter defaults are production's, and a stub runs none of it.
 */
import type * as TS from 'typescript';
import { repeat } from './emit.js';
import type { FileContext } from './file-context.js';
import { createHiddenName, isDivertedAtUse, type HiddenScope } from './hidden-scope.js';

type Visit = (node: TS.Node) => TS.VisitResult<TS.Node>;

/** Rewrites a use of a `#method` or `accessor #x`. Returns undefined for any other node. */
export function divertUse(cx: FileContext, node: TS.Node, scope: HiddenScope, visit: Visit): TS.Node | undefined {
  const { ts, factory } = cx;
  const resolve = (use: TS.Node): ReturnType<HiddenScope['resolve']> =>
    ts.isPropertyAccessExpression(use) && ts.isPrivateIdentifier(use.name) ? scope.resolve(use.name.text) : undefined;
  const isMethod = (use: TS.Node): use is TS.PropertyAccessExpression => resolve(use)?.member.data.kind === 'method';
  const visitExpression = (child: TS.Expression): TS.Expression => visit(child) as TS.Expression;

  if (ts.isCallExpression(node) && !ts.isOptionalChain(node) && isMethod(node.expression)) {
    return divertCall(cx, node, node.expression, visitExpression);
  }
  const target = findWriteTarget(ts, node);
  if (target && isMethod(target)) {
    // This throws, and the engine's message should name the method.
    const spare: Visit = (child) => (child === target ? ts.visitEachChild(child, visit, cx.context) : visit(child));
    return ts.visitEachChild(node, spare, cx.context);
  }
  const found = resolve(node);
  if (!found || !isDivertedAtUse(found.member)) return undefined;
  const use = node as TS.PropertyAccessExpression;
  found.scope.detoured.add(found.member);
  const name = ts.setSourceMapRange(createHiddenName(cx, found.member, 'detour'), use.name);
  return factory.updatePropertyAccessExpression(
    use,
    visitExpression(use.expression),
    name as TS.MemberName as TS.Identifier,
  );
}

/**
 * `x.#m(a)` becomes `method(x, x.#m).call(x, a)`, which the engine inlines. A receiver that cannot be repeated is
 * left to the detour, a getter, which is slower.
 */
function divertCall(
  cx: FileContext,
  call: TS.CallExpression,
  callee: TS.PropertyAccessExpression,
  visit: (node: TS.Expression) => TS.Expression,
): TS.Node | undefined {
  const { ts, factory } = cx;
  const receiver = callee.expression;
  if (receiver.kind !== ts.SyntaxKind.ThisKeyword && !ts.isIdentifier(receiver)) return undefined;
  const self = (): TS.Expression => (ts.isIdentifier(receiver) ? repeat(cx, receiver) : factory.createThis());
  const method = factory.createCallExpression(cx.use('method'), undefined, [self(), callee]);
  const target = ts.setTextRange(
    factory.createPropertyAccessExpression(ts.setTextRange(method, callee), 'call'),
    callee,
  );
  return factory.updateCallExpression(call, target, undefined, [self(), ...call.arguments.map(visit)]);
}

function findWriteTarget(ts: typeof TS, node: TS.Node): TS.Node | undefined {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment ? node.left : undefined;
  }
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && (node.operator === PlusPlusToken || node.operator === MinusMinusToken) ? node.operand : undefined;
}
