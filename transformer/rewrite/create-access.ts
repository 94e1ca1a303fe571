import type * as TS from 'typescript';
import type { MemberData } from '../../class-description.js';
import type { DescribedClass, DescribedMember } from './describe-class.js';
import { createArrow, repeat } from './emit.js';
import type { FileContext } from './file-context.js';
import { createHiddenName, nameHidden } from './hidden-scope.js';
import { unwrap, verbatim } from './syntax.js';

type Closure = 'read' | 'write' | 'token' | 'none';

/**
 * `() => ({ 0: [o => o.#x, (o, v) => o.#x = v] })`, or undefined if no member needs a closure.
 * @param lowered - Whether TypeScript will rewrite `#names` in this class, and so must see them as nodes.
 */
export function createAccess(cx: FileContext, described: DescribedClass, lowered: boolean): TS.Expression | undefined {
  const { ts, factory } = cx;
  const members = described.members.filter(({ data }) => data.hidden || data.computed);
  if (members.length === 0) return undefined;
  if (!lowered && members.every(({ data }) => data.hidden)) {
    const print = ({ data, index }: DescribedMember): string =>
      `${index}: [${listClosures(data)
        .map((closure) => printClosure(data, closure))
        .join(', ')}]`;
    return verbatim(ts, `() => ({ ${members.map(print).join(', ')} })`);
  }
  const entries = members.map((member) => {
    const closures = member.data.hidden
      ? listClosures(member.data).map((closure) => createClosure(cx, member, closure))
      : createKeyClosure(cx, member);
    const list = factory.createArrayLiteralExpression(closures);
    return factory.createPropertyAssignment(factory.createNumericLiteral(member.index), list);
  });
  return createArrow(cx, [], factory.createObjectLiteralExpression(entries, true));
}

/** In the order of `Access`. */
function listClosures({ kind, get, set }: MemberData): Closure[] {
  if (kind === 'accessor') return [get ? 'read' : 'none', set ? 'write' : 'none', 'token'];
  return kind === 'field' ? ['read', 'write'] : ['read'];
}

function printClosure(data: MemberData, closure: Closure): string {
  if (closure === 'none') return 'void 0';
  const access = `o.${nameHidden(data, closure === 'token' ? closure : undefined)}`;
  return closure === 'write' ? `(o, v) => ${access} = v` : `o => ${access}`;
}

function createClosure(cx: FileContext, member: DescribedMember, closure: Closure): TS.Expression {
  const { factory } = cx;
  if (closure === 'none') return factory.createVoidZero();
  const name = createHiddenName(cx, member, closure === 'token' ? closure : undefined);
  const access = factory.createPropertyAccessExpression(factory.createIdentifier('o'), name);
  if (closure !== 'write') return createArrow(cx, ['o'], access);
  return createArrow(cx, ['o', 'v'], factory.createAssignment(access, factory.createIdentifier('v')));
}

function createKeyClosure(cx: FileContext, { name }: DescribedMember): TS.Expression[] {
  const key = name && cx.ts.isComputedPropertyName(name) && repeatPath(cx, name.expression);
  return key ? [createArrow(cx, [], key)] : [];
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
