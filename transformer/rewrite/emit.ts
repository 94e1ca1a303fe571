/**
 * Builders for the code that we add. Every added branch starts on a line of its own that has no source mapping,
 * which is what makes coverage tools drop it.
 */
import type * as TS from 'typescript';
import type { FileContext } from './file-context.js';

type Hooks = 'building' | 'stubs';

/** `hooks.name`, or `hooks.name(...args)`. */
export function askHooks(cx: FileContext, hooks: Hooks, name: string, args?: TS.Expression[]): TS.Expression {
  const access = cx.factory.createPropertyAccessExpression(cx.use(hooks), name);
  return args ? cx.factory.createCallExpression(access, undefined, args) : access;
}

/** `hooks && hooks.name(...)`: until a test reaches in, the engine folds this away. */
export function testHooks(cx: FileContext, hooks: Hooks, name: string, args?: TS.Expression[]): TS.Expression {
  return cx.factory.createLogicalAnd(cx.use(hooks), askHooks(cx, hooks, name, args));
}

/** `condition ? substitute : original`, mapped to the source as `original` alone. */
export function substituteIf(
  cx: FileContext,
  condition: TS.Expression,
  substitute: TS.Expression,
  original: TS.Expression,
): TS.Expression {
  const { ts, factory } = cx;
  const detach = (node: TS.Expression): TS.Expression =>
    factory.createParenthesizedExpression(factory.createComma(factory.createNumericLiteral(0), onNewLine(cx, node)));
  // The comma's own line belongs to no source, and `original` starts the next one.
  const otherwise = detach(factory.createPartiallyEmittedExpression(original));
  const conditional = factory.createConditionalExpression(
    detach(condition),
    undefined,
    onNewLine(cx, substitute),
    undefined,
    otherwise,
  );
  return ts.setSourceMapRange(conditional, ts.getSourceMapRange(original));
}

function onNewLine<T extends TS.Node>({ ts }: FileContext, node: T): T {
  // The printer honours this in every version that we support, but the declarations leave it out.
  return (ts as unknown as { setStartsOnNewLine(node: T, newLine: boolean): T }).setStartsOnNewLine(node, true);
}

/** The same block with other statements, printed one to a line. */
export function replaceStatements(cx: FileContext, block: TS.Block, statements: TS.Statement[]): TS.Block {
  const { ts, factory } = cx;
  const laidOut = statements.map((statement, index) => {
    const next = statements.slice(index + 1).find(({ pos }) => pos >= 0);
    return next && ts.isIfStatement(statement) && statement.pos < 0 ? endBefore(cx, statement, next) : statement;
  });
  const list = ts.setTextRange(factory.createNodeArray(laidOut), block.statements);
  return ts.setOriginalNode(ts.setTextRange(factory.createBlock(list, true), block), block);
}

/**
 * V8 counts what follows an `if` from its last brace on. With that brace mapped to where the user's next statement
 * begins, the code that an added `if` skips is reported as not run.
 */
function endBefore({ ts, factory }: FileContext, guard: TS.IfStatement, next: TS.Statement): TS.Statement {
  const { expression, thenStatement } = guard;
  const body = factory.createBlock(ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement], true);
  return ts.setSourceMapRange(factory.createIfStatement(expression, body), { pos: -1, end: next.pos });
}

/** A second use of a name from the source. It resolves as the first does, but has no comments and no mapping. */
export function repeat({ ts, factory }: FileContext, node: TS.Identifier): TS.Identifier {
  return ts.setOriginalNode(factory.createIdentifier(node.text), node);
}

export function createParameter({ factory }: FileContext, name: string): TS.ParameterDeclaration {
  return factory.createParameterDeclaration(undefined, undefined, name);
}

export function createArrow(cx: FileContext, parameters: string[], body: TS.Expression): TS.ArrowFunction {
  const declarations = parameters.map((name) => createParameter(cx, name));
  return cx.factory.createArrowFunction(undefined, undefined, declarations, undefined, undefined, body);
}
