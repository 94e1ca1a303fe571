import type * as TS from 'typescript';
import type { DescribedClass, DescribedMember } from './describe-class.js';
import { createArrow, repeat } from './emit.js';
import type { FileContext } from './file-context.js';
import { createHiddenName } from './hidden-scope.js';
import { unwrap } from './syntax.js';

/** `() => ({ 0: [o => o.#x, (o, v) => o.#x = v] })`, or undefined if no member needs a closure. */
export function createAccess(cx: FileContext, described: DescribedClass): TS.Expression | undefined {
  const { factory } = cx;
  const entries = described.members.flatMap((member) => {
    const closures = member.data.hidden ? createHiddenClosures(cx, member) : createKeyClosure(cx, member);
    if (!closures) return [];
    const list = factory.createArrayLiteralExpression(closures);
    return factory.createPropertyAssignment(factory.createNumericLiteral(member.index), list);
  });
  return entries.length > 0 ? createArrow(cx, [], factory.createObjectLiteralExpression(entries, true)) : undefined;
}

function createHiddenClosures(cx: FileContext, member: DescribedMember): TS.Expression[] {
  const { factory } = cx;
  const { kind, get, set } = member.data;
  const access = (companion?: 'token'): TS.Expression =>
    factory.createPropertyAccessExpression(factory.createIdentifier('o'), createHiddenName(cx, member, companion));
  const read = (): TS.Expression => createArrow(cx, ['o'], access());
  const write = (): TS.Expression =>
    createArrow(cx, ['o', 'v'], factory.createAssignment(access(), factory.createIdentifier('v')));
  if (kind === 'method') return [read()];
  if (kind === 'field') return [read(), write()];
  const none = factory.createVoidZero();
  return [get ? read() : none, set ? write() : none, createArrow(cx, ['o'], access('token'))];
}

function createKeyClosure(cx: FileContext, { data, name }: DescribedMember): TS.Expression[] | undefined {
  const key = data.computed && name && cx.ts.isComputedPropertyName(name) && repeatPath(cx, name.expression);
  return key ? [createArrow(cx, [], key)] : undefined;
}

/** Only a name or a dotted path is safe to evaluate a second time. */
function repeatPath(cx: FileContext, expression: TS.Expression): TS.Expression | undefined {
  const { ts, factory } = cx;
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) return /^(await|yield|arguments)$/.test(node.text) ? undefined : repeat(cx, node);
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.name)) return undefined;
  const owner = repeatPath(cx, node.expression);
  return owner && ts.setOriginalNode(factory.createPropertyAccessExpression(owner, node.name.text), node);
}
