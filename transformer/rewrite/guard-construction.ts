/**
 * Only a class's own constructor can install its `#slots`, so an instance "without a constructor" is one whose
 * constructor runs with all of the user's code switched off. Parameter lists stay as written, which keeps `length`
 * and decorator metadata: the runtime passes arguments that reach no default and fit any pattern.
 */
import type * as TS from 'typescript';
import { askHooks, replaceStatements, substituteIf, testHooks } from './emit.js';
import type { FileContext } from './file-context.js';
import { countDirectives, isInert, unwrap } from './syntax.js';

export function guardInitializer(
  cx: FileContext,
  node: TS.PropertyDeclaration,
  site: number,
  index: number,
): TS.PropertyDeclaration {
  const { factory } = cx;
  if (!node.initializer) return node;
  const args = [factory.createThis(), factory.createNumericLiteral(site), factory.createNumericLiteral(index)];
  const skips = testHooks(cx, 'building', 'skips', args);
  const initializer = substituteIf(cx, skips, askHooks(cx, 'building', 'value'), node.initializer);
  const token = node.questionToken ?? node.exclamationToken;
  return factory.updatePropertyDeclaration(node, node.modifiers, node.name, token, node.type, initializer);
}

export function guardConstructor(
  cx: FileContext,
  node: TS.ConstructorDeclaration,
  derived: boolean,
): TS.ConstructorDeclaration {
  const { ts, factory } = cx;
  if (!node.body) return node;
  const start = countDirectives(ts, node.body);
  const statements = node.body.statements.slice(start);
  const guarded = derived ? guardDerivedBody(cx, statements) : returnIfBare(cx, statements);
  const body = replaceStatements(cx, node.body, [...node.body.statements.slice(0, start), ...guarded]);
  const parameters = node.parameters.map((parameter) =>
    ts.isIdentifier(parameter.name) ? parameter : guardComputedKeys(cx, parameter, derived ? isBeforeSuper : isBare),
  );
  const list = ts.setTextRange(factory.createNodeArray(parameters), node.parameters);
  return factory.updateConstructorDeclaration(node, node.modifiers, list, body);
}

function isBare(cx: FileContext): TS.Expression {
  return testHooks(cx, 'building', 'owns', [cx.factory.createThis()]);
}

function isBeforeSuper(cx: FileContext): TS.Expression {
  return testHooks(cx, 'building', 'beforeSuper');
}

function returnIfBare(cx: FileContext, statements: TS.Statement[]): TS.Statement[] {
  if (statements.length === 0) return statements;
  return [cx.factory.createIfStatement(isBare(cx), cx.factory.createReturnStatement()), ...statements];
}

/**
 * TypeScript puts field initializers and parameter properties after the top-level `super()`, so a bare instance must
 * pass through that very call. Where there is none, it gets one of its own.
 */
function guardDerivedBody(cx: FileContext, statements: TS.Statement[]): TS.Statement[] {
  const { ts, factory } = cx;
  for (const [index, statement] of statements.entries()) {
    if (!ts.isExpressionStatement(statement)) continue;
    const call = unwrap(ts, statement.expression);
    if (!ts.isCallExpression(call) || call.expression.kind !== ts.SyntaxKind.SuperKeyword) continue;
    const args = call.arguments.map((argument) => guardArgument(cx, argument));
    return [
      ...statements.slice(0, index).map((earlier) => guardEarlyStatement(cx, earlier)),
      factory.updateExpressionStatement(
        statement,
        factory.updateCallExpression(call, call.expression, undefined, args),
      ),
      ...returnIfBare(cx, statements.slice(index + 1)),
    ];
  }
  const call = factory.createExpressionStatement(factory.createCallExpression(factory.createSuper(), undefined, []));
  const bare = factory.createBlock([call, factory.createReturnStatement()], true);
  return [factory.createIfStatement(isBeforeSuper(cx), bare), ...statements];
}

function guardArgument(cx: FileContext, node: TS.Expression): TS.Expression {
  const { ts, factory } = cx;
  if (ts.isSpreadElement(node)) {
    const list = substituteIf(cx, isBeforeSuper(cx), factory.createArrayLiteralExpression(), node.expression);
    return factory.updateSpreadElement(node, list);
  }
  if (ts.isIdentifier(node) || isInert(ts, node)) return node;
  return substituteIf(cx, isBeforeSuper(cx), factory.createVoidZero(), node);
}

/** A declaration must stay in the scope of the constructor, so only its initializers can be switched off. */
function guardEarlyStatement(cx: FileContext, node: TS.Statement): TS.Statement {
  const { ts, factory } = cx;
  if (ts.isVariableStatement(node)) {
    const declarations = node.declarationList.declarations.map((original) => {
      const { name, exclamationToken, type, initializer } = original;
      if (!initializer || (ts.isIdentifier(name) && isInert(ts, initializer))) return original;
      const substitute = ts.isIdentifier(name) ? factory.createVoidZero() : askHooks(cx, 'building', 'blank');
      const guarded = substituteIf(cx, isBeforeSuper(cx), substitute, initializer);
      const pattern = guardComputedKeys(cx, name, isBeforeSuper);
      return factory.updateVariableDeclaration(original, pattern, exclamationToken, type, guarded);
    });
    const list = factory.updateVariableDeclarationList(node.declarationList, declarations);
    return factory.updateVariableStatement(node, node.modifiers, list);
  }
  const declares = [
    ts.isFunctionDeclaration,
    ts.isClassDeclaration,
    ts.isEnumDeclaration,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
  ].some((is) => is(node));
  if (declares) return node;
  return factory.createIfStatement(factory.createLogicalNot(isBeforeSuper(cx)), factory.createBlock([node], true));
}

/** The `[key]` of a pattern is the one part of it that runs whatever value it is given. */
function guardComputedKeys<T extends TS.Node>(cx: FileContext, root: T, test: typeof isBare): T {
  const { ts, factory } = cx;
  const visit = (node: TS.Node): TS.Node => {
    if (ts.isComputedPropertyName(node)) {
      const key = substituteIf(cx, test(cx), factory.createStringLiteral(''), node.expression);
      return factory.updateComputedPropertyName(node, key);
    }
    const leadsToKeys =
      ts.isParameter(node) ||
      ts.isBindingElement(node) ||
      ts.isObjectBindingPattern(node) ||
      ts.isArrayBindingPattern(node);
    return leadsToKeys ? ts.visitEachChild(node, visit, cx.context) : node;
  };
  return visit(root) as T;
}
