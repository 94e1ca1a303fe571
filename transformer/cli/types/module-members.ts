import type * as TS from 'typescript';
import { listTopLevelBindings } from '../../rewrite/analysis/module-declarations.js';
import { findName } from './members.js';

export interface ModuleMember {
  /** For an imported name, the import. */
  readonly symbol: TS.Symbol;
  /** Where the module declares or imports the name. */
  readonly node: TS.Node;
}

/** The names that `onModule` takes: what a module declares, the names that it exports those by, and what it imports. */
export function listModuleMembers(
  ts: typeof TS,
  checker: TS.TypeChecker,
  file: TS.SourceFile,
): Map<string, ModuleMember> {
  const members = new Map<string, ModuleMember>();
  const add = (name: string, symbol: TS.Symbol | undefined, node: TS.Node | undefined): void => {
    if (symbol && node && !members.has(name)) members.set(name, { symbol, node });
  };
  const resolve = (symbol: TS.Symbol): TS.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  for (const { data, node } of listTopLevelBindings({ ts, file })) {
    if (ts.isIdentifier(node)) add(data.name, checker.getSymbolAtLocation(node), node);
  }
  const module = checker.getSymbolAtLocation(file);
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const isDeclaredHere = resolve(exported).valueDeclaration?.getSourceFile() === file;
    if (isDeclaredHere) add(exported.name, exported, findName(ts, exported));
  }
  for (const node of file.statements.flatMap((statement) => listImportedNames(ts, statement))) {
    const symbol = checker.getSymbolAtLocation(node);
    if (symbol && resolve(symbol).flags & ts.SymbolFlags.Value) add(node.text, symbol, node);
  }
  return members;
}

function listImportedNames(ts: typeof TS, statement: TS.Statement): TS.Identifier[] {
  if (ts.isImportEqualsDeclaration(statement)) return statement.isTypeOnly ? [] : [statement.name];
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  if (!clause || clause.isTypeOnly) return [];
  const { name, namedBindings: bindings } = clause;
  const named =
    bindings && ts.isNamedImports(bindings) ? bindings.elements.filter(({ isTypeOnly }) => !isTypeOnly) : [];
  const namespace = bindings && ts.isNamespaceImport(bindings) ? [bindings] : [];
  return [...(name ? [name] : []), ...[...namespace, ...named].map((binding) => binding.name)];
}
