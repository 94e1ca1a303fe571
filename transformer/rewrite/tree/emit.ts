/**
 * Builders for the code that we add. Every added branch starts on a line of its own that has no source mapping,
 * which is what makes coverage tools drop it.
 */
import type * as TS from 'typescript';
import type { TreeContext } from './context.js';

type Hooks = 'building' | 'stubs';

/** `hooks.name`, or `hooks.name(...args)`. */
export function askHooks(cx: TreeContext, hooks: Hooks, name: string, args?: TS.Expression[]): TS.Expression {
  const access = cx.factory.createPropertyAccessExpression(cx.use('register', `.${hooks}`), name);
  return args ? cx.factory.createCallExpression(access, undefined, args) : access;
}

/** `hooks && hooks.name(...)`: until a test reaches in, the engine folds this away. */
export function testHooks(cx: TreeContext, hooks: Hooks, name: string, args?: TS.Expression[]): TS.Expression {
  return cx.factory.createLogicalAnd(cx.use('register', `.${hooks}`), askHooks(cx, hooks, name, args));
}

/** `condition ? substitute : original`, mapped to the source as `original` alone. */
export function substituteIf(
  cx: TreeContext,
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
  return ts.setSourceMapRange(wraps(conditional, original), ts.getSourceMapRange(original));
}

export function onNewLine<T extends TS.Node>({ ts }: TreeContext, node: T): T {
  // The printer honours this in every version that we support, but the declarations leave it out.
  return (ts as unknown as { setStartsOnNewLine(node: T, newLine: boolean): T }).setStartsOnNewLine(node, true);
}

/**
 * Adds an `if` that leaves a function, ahead of the statement that had this index in the source. V8 counts what follows
 * an `if` from its last brace on. With that brace mapped to the user's next statement, the code that the `if` skips is
 * reported as not run.
 */
export function insertGuard(
  { ts, factory }: TreeContext,
  block: TS.Block,
  place: { node: TS.Block; index: number },
  guard: TS.IfStatement,
): TS.Block {
  const next = place.node.statements[place.index];
  if (next && next.pos >= 0) ts.setSourceMapRange(guard, { pos: -1, end: next.pos });
  // The registration of a class that is declared earlier in the block is a statement too.
  const written = block.statements.filter((statement) => !registrations.has(statement));
  const index = next ? block.statements.indexOf(written[place.index]!) : block.statements.length;
  const list = ts.setTextRange(factory.createNodeArray(block.statements.toSpliced(index, 0, guard)), block.statements);
  return rebuilt(ts, factory.createBlock(list, true), block);
}

/** Makes a new node take the place of one of the user's, where no `factory.update…` can. */
export function rebuilt<T extends TS.Node>(ts: typeof TS, node: T, original: TS.Node): T {
  return ts.setOriginalNode(ts.setTextRange(node, original), original);
}

/** Has the type checker answer for an added expression as for the user's expression inside it. */
export function wraps<T extends TS.Node>(wrapper: T, inner: TS.Node): T {
  // `setOriginalNode` would copy the comments too.
  return Object.assign(wrapper, { original: inner });
}

const registrations = new WeakSet<TS.Statement>();

/** The statement that follows a class declaration and registers it. */
export function createRegistration({ factory }: TreeContext, call: TS.Expression): TS.Statement {
  const statement = factory.createExpressionStatement(call);
  registrations.add(statement);
  return statement;
}

/**
 * Code that TypeScript has no need to look into, as one node that is printed as it is. Building, visiting and printing
 * a tree for it would be most of the time that the transformer takes.
 */
export function verbatim(ts: typeof TS, code: string): TS.Identifier {
  return ts.factory.createIdentifier(code);
}

/** A second use of a name from the source. It resolves as the first does, but has no comments and no mapping. */
export function repeat({ ts, factory }: TreeContext, node: TS.Identifier): TS.Identifier {
  return ts.setOriginalNode(factory.createIdentifier(node.text), node);
}

export function createParameter({ factory }: TreeContext, name: string): TS.ParameterDeclaration {
  return factory.createParameterDeclaration(undefined, undefined, name);
}

export function createArrow(cx: TreeContext, parameters: string[], body: TS.Expression): TS.ArrowFunction {
  const declarations = parameters.map((name) => createParameter(cx, name));
  return cx.factory.createArrowFunction(undefined, undefined, declarations, undefined, undefined, body);
}
