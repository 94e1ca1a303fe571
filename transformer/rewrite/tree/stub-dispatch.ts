/** The members and checks that send the use of a `#method` or a `#accessor` to its stub. */
import type * as TS from 'typescript';
import type { DescribedMember } from '../analysis/describe-class.js';
import type { RegisterClass } from '../analysis/edits.js';
import { listPrivateAccessors, nameMember, type Companion } from '../analysis/private-names.js';
import type { TreeContext } from './context.js';
import { askHooks, createParameter, testHooks, verbatim } from './emit.js';

export function createCompanions(cx: TreeContext, { described, dispatched }: RegisterClass): TS.ClassElement[] {
  return [
    ...listPrivateAccessors(described).map((member) => createToken(cx, member)),
    ...[...dispatched].flatMap((member) => createDispatcher(cx, member)),
  ];
}

export function createPrivateName(
  { ts, factory }: TreeContext,
  member: DescribedMember,
  companion?: Companion,
): TS.PrivateIdentifier {
  const name = factory.createPrivateIdentifier(nameMember(member.data, companion));
  // Through the original, TypeScript learns that the class is in a loop and needs variables for each round.
  return ts.setOriginalNode(name, member.name);
}

function createToken(cx: TreeContext, member: DescribedMember): TS.ClassElement {
  const name = createPrivateName(cx, member, 'token');
  const body = cx.factory.createBlock([], true);
  return cx.factory.createMethodDeclaration(
    modifiersOf(cx, member),
    undefined,
    name,
    undefined,
    undefined,
    [],
    undefined,
    body,
  );
}

/** The accessors that stand in for a `#method` or an `accessor #x` where it is used. */
function createDispatcher(cx: TreeContext, member: DescribedMember): TS.ClassElement[] {
  const { factory } = cx;
  const name = (): TS.PrivateIdentifier => createPrivateName(cx, member, 'dispatch');
  const original = (): TS.Expression => accessOnThis(cx, createPrivateName(cx, member));
  const getter = (statements: TS.Statement[]): TS.ClassElement =>
    factory.createGetAccessorDeclaration(
      modifiersOf(cx, member),
      name(),
      [],
      undefined,
      factory.createBlock(statements, true),
    );
  if (member.data.kind === 'method') {
    const method = factory.createCallExpression(cx.use('method'), undefined, [factory.createThis(), original()]);
    return [getter([factory.createReturnStatement(method)])];
  }
  const value = factory.createIdentifier('value');
  const write = factory.createExpressionStatement(factory.createAssignment(original(), value));
  const body = factory.createBlock([createStubCheck(cx, member, 'value'), write], true);
  return [
    getter([createStubCheck(cx, member), factory.createReturnStatement(original())]),
    factory.createSetAccessorDeclaration(modifiersOf(cx, member), name(), [createParameter(cx, 'value')], body),
  ];
}

export function createStubCheck(cx: TreeContext, member: DescribedMember, value?: string): TS.IfStatement {
  const { factory } = cx;
  const args = (): TS.Expression[] => [factory.createThis(), accessOnThis(cx, createPrivateName(cx, member, 'token'))];
  const result = value
    ? askHooks(cx, 'stubs', 'write', [...args(), verbatim(cx.ts, value)])
    : askHooks(cx, 'stubs', 'read', args());
  return factory.createIfStatement(
    testHooks(cx, 'stubs', 'isStubbed', args()),
    factory.createBlock([factory.createReturnStatement(result)], true),
  );
}

function accessOnThis({ factory }: TreeContext, name: TS.PrivateIdentifier): TS.Expression {
  return factory.createPropertyAccessExpression(factory.createThis(), name);
}

function modifiersOf({ ts, factory }: TreeContext, { data }: DescribedMember): TS.Modifier[] | undefined {
  return data.static ? [factory.createModifier(ts.SyntaxKind.StaticKeyword)] : undefined;
}
