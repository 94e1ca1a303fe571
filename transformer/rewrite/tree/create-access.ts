import type * as TS from 'typescript';
import { listAccessedMembers, listClosures, printAccess, type Closure } from '../analysis/access-closures.js';
import type { DescribedClass, DescribedMember } from '../analysis/describe-class.js';
import { unwrap } from '../syntax.js';
import type { TreeContext } from './context.js';
import { createArrow, repeat, verbatim } from './emit.js';
import { createPrivateName } from './stub-dispatch.js';

/**
 * `() => ({ 0: [o => o.#x, (o, v) => o.#x = v] })`, or undefined if no member needs a closure.
 * @param lowered - Whether TypeScript will rewrite `#names` in this class, and so must see them as nodes.
 */
export function createAccess(cx: TreeContext, described: DescribedClass, lowered: boolean): TS.Expression | undefined {
  const { ts, factory } = cx;
  const members = listAccessedMembers(described);
  if (members.length === 0) return undefined;
  if (!lowered && members.every(({ data }) => data.hashPrivate)) return verbatim(ts, printAccess(ts, members));
  const entries = members.map((member) => {
    const closures = member.data.hashPrivate
      ? listClosures(member.data).map((closure) => createClosure(cx, member, closure))
      : [createArrow(cx, [], repeatPath(cx, member.key!))];
    const list = factory.createArrayLiteralExpression(closures);
    return factory.createPropertyAssignment(factory.createNumericLiteral(member.index), list);
  });
  return createArrow(cx, [], factory.createObjectLiteralExpression(entries, true));
}

function createClosure(cx: TreeContext, member: DescribedMember, closure: Closure): TS.Expression {
  const { factory } = cx;
  if (closure === 'none') return factory.createVoidZero();
  const name = createPrivateName(cx, member, closure === 'token' ? closure : undefined);
  const access = factory.createPropertyAccessExpression(factory.createIdentifier('o'), name);
  if (closure !== 'write') return createArrow(cx, ['o'], access);
  return createArrow(cx, ['o', 'v'], factory.createAssignment(access, factory.createIdentifier('v')));
}

function repeatPath(cx: TreeContext, expression: TS.Expression): TS.Expression {
  const { ts, factory } = cx;
  const node = unwrap(ts, expression) as TS.Identifier | TS.PropertyAccessExpression;
  if (ts.isIdentifier(node)) return repeat(cx, node);
  return ts.setOriginalNode(
    factory.createPropertyAccessExpression(repeatPath(cx, node.expression), node.name.text),
    node,
  );
}
