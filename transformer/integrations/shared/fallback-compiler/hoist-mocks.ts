/** Moves `jest.mock` and its like above the imports, as babel-jest and ts-jest do. */
import type * as TS from 'typescript';
import { isInert } from '../../../rewrite/syntax.js';

const HOISTED = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock']);

export function hoistMocks(ts: typeof TS): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    if (!/[mM]ock\b/.test(file.text)) return file;
    const { factory } = context;
    const imports = file.statements.filter((node) => importsJestGlobals(ts, node));
    const names = findNamesOfJest(ts, imports);

    function isHoistedCall(node: TS.Expression): boolean {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
      const { expression: owner, name } = node.expression;
      return HOISTED.has(name.text) && (names.has(spell(ts, owner)) || isHoistedCall(owner));
    }

    function reorder(statements: TS.NodeArray<TS.Statement>): TS.NodeArray<TS.Statement> {
      const calls = statements.filter((node) => ts.isExpressionStatement(node) && isHoistedCall(node.expression));
      if (calls.length === 0) return statements;
      const used = new Set(calls.flatMap((call) => listIdentifiers(ts, call)));
      const directives = statements.findIndex((node) => !isDirective(ts, node));
      const ordered = new Set([
        ...statements.slice(0, directives),
        ...statements.filter((node) => importsJestGlobals(ts, node) || isConstantAmong(ts, node, used)),
        ...calls,
        ...statements,
      ]);
      return ts.setTextRange(factory.createNodeArray([...ordered]), statements);
    }

    function visit(node: TS.Node): TS.Node {
      const visited = ts.visitEachChild(node, visit, context);
      if (ts.isSourceFile(visited)) return factory.updateSourceFile(visited, reorder(visited.statements));
      return ts.isBlock(visited) ? factory.updateBlock(visited, reorder(visited.statements)) : visited;
    }

    return visit(file) as TS.SourceFile;
  };
}

function importsJestGlobals(ts: typeof TS, node: TS.Node): node is TS.ImportDeclaration {
  return ts.isImportDeclaration(node) && (node.moduleSpecifier as TS.StringLiteral).text === '@jest/globals';
}

function findNamesOfJest(ts: typeof TS, imports: TS.ImportDeclaration[]): Set<string> {
  const names = imports.flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    if (!bindings) return [];
    if (ts.isNamespaceImport(bindings)) return [`${bindings.name.text}.jest`];
    return bindings.elements
      .filter(({ name, propertyName = name }) => propertyName.text === 'jest')
      .map(({ name }) => name.text);
  });
  return new Set(['jest', ...names]);
}

function spell(ts: typeof TS, node: TS.Expression): string {
  if (ts.isPropertyAccessExpression(node)) return `${spell(ts, node.expression)}.${node.name.text}`;
  return ts.isIdentifier(node) ? node.text : '';
}

function isDirective(ts: typeof TS, node: TS.Statement): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

function listIdentifiers(ts: typeof TS, root: TS.Node): string[] {
  const names: string[] = [];
  const visit = (node: TS.Node): void =>
    void (ts.isIdentifier(node) ? names.push(node.text) : node.forEachChild(visit));
  visit(root);
  return names;
}

/** A factory may read a constant that is declared below it, if declaring it earlier changes nothing. */
function isConstantAmong(ts: typeof TS, node: TS.Statement, names: Set<string>): boolean {
  if (!ts.isVariableStatement(node) || !(node.declarationList.flags & ts.NodeFlags.Const)) return false;
  return node.declarationList.declarations.every(
    ({ name, initializer }) => ts.isIdentifier(name) && names.has(name.text) && initializer && isInert(ts, initializer),
  );
}
