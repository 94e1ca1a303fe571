/** The members and checks that let a test replace a `#accessor`, and the detours that diverted uses go through. */
import type * as TS from 'typescript';
import type { DescribedMember } from './describe-class.js';
import { askHooks, createParameter, replaceStatements, testHooks } from './emit.js';
import type { FileContext } from './file-context.js';
import { createHiddenName } from './hidden-scope.js';
import { countDirectives } from './syntax.js';

/** Starts a written `#accessor` with the check for a stub. */
export function divertAccessor(
  cx: FileContext,
  node: TS.AccessorDeclaration,
  member: DescribedMember,
): TS.AccessorDeclaration {
  const { ts, factory } = cx;
  if (!node.body) return node;
  const name = node.parameters.at(-1)?.name;
  const value =
    name && ts.isIdentifier(name)
      ? factory.createIdentifier(name.text)
      : factory.createElementAccessExpression(factory.createIdentifier('arguments'), 0);
  const check = createCheck(cx, member, ts.isSetAccessor(node) ? value : undefined);
  const body = replaceStatements(
    cx,
    node.body,
    node.body.statements.toSpliced(countDirectives(ts, node.body), 0, check),
  );
  return ts.isSetAccessor(node)
    ? factory.updateSetAccessorDeclaration(node, node.modifiers, node.name, node.parameters, body)
    : factory.updateGetAccessorDeclaration(node, node.modifiers, node.name, node.parameters, node.type, body);
}

/** An empty `#method` whose identity tells the accessors of one evaluation of a class from those of another. */
export function createToken(cx: FileContext, member: DescribedMember): TS.ClassElement {
  const name = createHiddenName(cx, member, 'token');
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
export function createDetour(cx: FileContext, member: DescribedMember): TS.ClassElement[] {
  const { factory } = cx;
  const name = (): TS.PrivateIdentifier => createHiddenName(cx, member, 'detour');
  const original = (): TS.Expression => accessOnThis(cx, createHiddenName(cx, member));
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
  const body = factory.createBlock([createCheck(cx, member, value), write], true);
  return [
    getter([createCheck(cx, member), factory.createReturnStatement(original())]),
    factory.createSetAccessorDeclaration(modifiersOf(cx, member), name(), [createParameter(cx, 'value')], body),
  ];
}

function createCheck(cx: FileContext, member: DescribedMember, value?: TS.Expression): TS.Statement {
  const { factory } = cx;
  const args = (): TS.Expression[] => [factory.createThis(), accessOnThis(cx, createHiddenName(cx, member, 'token'))];
  const diverted = value ? askHooks(cx, 'stubs', 'write', [...args(), value]) : askHooks(cx, 'stubs', 'read', args());
  return factory.createIfStatement(testHooks(cx, 'stubs', 'diverts', args()), factory.createReturnStatement(diverted));
}

function accessOnThis({ factory }: FileContext, name: TS.PrivateIdentifier): TS.Expression {
  return factory.createPropertyAccessExpression(factory.createThis(), name);
}

function modifiersOf({ ts, factory }: FileContext, { data }: DescribedMember): TS.Modifier[] | undefined {
  return data.static ? [factory.createModifier(ts.SyntaxKind.StaticKeyword)] : undefined;
}
