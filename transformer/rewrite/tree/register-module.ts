import path from 'node:path';
import type * as TS from 'typescript';
import type { ModulePlan } from '../analysis/analyse-module.js';
import { countDirectives } from '../syntax.js';
import type { TreeContext } from './context.js';
import { createArrow, repeat, verbatim } from './emit.js';
import { getsGeneratedName, keepsEsModule } from './lowering.js';
import { keepName } from './register-class.js';
import { updateClass } from './update-class.js';

/**
 * The statements of the file, with its top-level names made assignable and registered at the end.
 * @param visit - Rewrites the classes in a statement.
 */
export function registerModule(
  cx: TreeContext,
  plan: ModulePlan,
  visit: (statement: TS.Statement) => TS.Statement[],
): TS.Statement[] {
  const { ts, factory, file } = cx;
  const callHelper = (name: 'module' | 'nameDefault', args: TS.Expression[]): TS.Statement =>
    factory.createExpressionStatement(factory.createCallExpression(cx.use(name), undefined, args));
  // In CommonJS, importers read the property each time.
  let defaultBinding = verbatim(ts, 'exports.default');
  const statements = file.statements.flatMap((original) => {
    const visited = visit(original);
    if (ts.isVariableStatement(original) && plan.constants.has(original.declarationList)) {
      return makeAssignable(cx, visited[0] as TS.VariableStatement);
    }
    if (original !== plan.anonymousDefault || !keepsEsModule(cx)) return visited;
    const [statement] = visited as [TS.Statement];
    if (ts.isClassDeclaration(statement) && (statement.name || getsGeneratedName(cx, statement))) {
      defaultBinding = statement.name ?? factory.getGeneratedNameForNode(original);
      return updateClass(cx, statement, { name: defaultBinding }) as TS.ClassDeclaration;
    }
    defaultBinding = cx.use('register', '_default');
    return bindDefault(cx, statement, defaultBinding, plan.hoistsDefault);
  });
  if (plan.hoistsDefault && keepsEsModule(cx)) {
    statements.splice(countDirectives(ts, file), 0, callHelper('nameDefault', [defaultBinding]));
  }

  const closures = plan.bindings.map(({ data, node }) => {
    // TypeScript turns a repeated name into `exports.name` wherever it does so for the user's.
    const name = (): TS.Expression => (ts.isIdentifier(node) ? repeat(cx, node) : defaultBinding);
    const value = data.name === 'v' ? 'w' : 'v';
    let assignment = factory.createAssignment(name(), factory.createIdentifier(value));
    // TypeScript updates every CommonJS export at an assignment, except that of `export default function name`.
    if (data.exports?.includes('default') && !keepsEsModule(cx))
      assignment = factory.createAssignment(defaultBinding, assignment);
    const write = createArrow(cx, [value], assignment);
    return factory.createArrayLiteralExpression([createArrow(cx, [], name()), ...(data.fixed ? [] : [write])]);
  });
  for (const use of plan.imports)
    closures.push(factory.createArrayLiteralExpression([createArrow(cx, [], repeat(cx, use))]));
  const output = findOutputPath(cx);
  const registration = callHelper('module', [
    factory.createStringLiteral(JSON.stringify(plan.data), true),
    createArrow(cx, [], factory.createArrayLiteralExpression(closures)),
    plan.commonJs ? verbatim(ts, plan.commonJs) : factory.createVoidZero(),
    ...(output ? [factory.createStringLiteral(output)] : []),
  ]);
  return statements.toSpliced(plan.returnsEarly ? countDirectives(ts, file) : statements.length, 0, registration);
}

function makeAssignable({ ts, factory }: TreeContext, node: TS.VariableStatement): TS.Statement {
  const constant = node.declarationList;
  const list = factory.createVariableDeclarationList(constant.declarations, ts.NodeFlags.Let);
  return factory.updateVariableStatement(
    node,
    node.modifiers,
    ts.setOriginalNode(ts.setTextRange(list, constant), constant),
  );
}

function bindDefault(cx: TreeContext, node: TS.Statement, name: TS.Identifier, hoisted: boolean): TS.Statement[] {
  const { ts, factory } = cx;
  if (hoisted && ts.isFunctionDeclaration(node)) {
    const { modifiers, asteriskToken, typeParameters, parameters, type, body } = node;
    return [
      factory.updateFunctionDeclaration(node, modifiers, asteriskToken, name, typeParameters, parameters, type, body),
    ];
  }
  const declaration = factory.createVariableDeclaration(
    name,
    undefined,
    undefined,
    keepName(cx, toExpression(cx, node), 'default'),
  );
  const specifier = factory.createExportSpecifier(false, name, 'default');
  return [
    ts.setCommentRange(
      factory.createVariableStatement(
        undefined,
        factory.createVariableDeclarationList([declaration], ts.NodeFlags.Let),
      ),
      node,
    ),
    factory.createExportDeclaration(undefined, false, factory.createNamedExports([specifier])),
  ];
}

function toExpression({ ts, factory }: TreeContext, node: TS.Statement): TS.Expression {
  if (ts.isExportAssignment(node)) return node.expression;
  const { modifiers, asteriskToken, parameters, body } = node as TS.FunctionDeclaration;
  const async = modifiers?.filter(ts.isModifier).filter(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  const expression = ts.isClassDeclaration(node)
    ? factory.createClassExpression(undefined, undefined, undefined, node.heritageClauses, node.members)
    : factory.createFunctionExpression(async, asteriskToken, undefined, undefined, parameters, undefined, body!);
  return ts.setSourceMapRange(ts.setOriginalNode(expression, node), node);
}

/** A test that runs from the `outDir` names a module by a path in there. */
function findOutputPath({ context, options, file }: TreeContext): string | undefined {
  const host = (context as { getEmitHost?(): { getCommonSourceDirectory(): string } | undefined }).getEmitHost?.();
  if (!options.outDir || !host) return undefined;
  return path.resolve(options.outDir, path.relative(host.getCommonSourceDirectory(), file.fileName));
}
