import path from 'node:path';
import type * as TS from 'typescript';
import { listTopLevelBindings } from '../../rewrite/analysis/module-declarations.js';
import { relativePath } from '../paths.js';
import type { SymbolNames } from './symbol-names.js';
import type { Printer } from './type-scope.js';

export interface ModuleContext {
  readonly ts: typeof TS;
  readonly checker: TS.TypeChecker;
  readonly printer: Printer;
  readonly names: SymbolNames;
}

/**
 * One module in `UnprivateModules` (see runtime/reflect/module-types.ts), with the names that the rewrite makes
 * reachable. Undefined if it has none.
 */
export function describeModule(context: ModuleContext, file: TS.SourceFile, root: string): string | undefined {
  const { ts, checker, printer, names } = context;
  const module = checker.getSymbolAtLocation(file);
  const bindings = listTopLevelBindings({ ts, file });
  if (!module || bindings.length === 0) return undefined;

  const members = new Map<string, TS.Symbol>();
  for (const { data, node } of bindings) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) members.set(data.name, names.resolve(symbol));
  }
  // A renamed or default export answers to its exported name too.
  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = names.resolve(exported);
    if (!members.has(exported.name) && symbol.valueDeclaration?.getSourceFile() === file) {
      members.set(exported.name, symbol);
    }
  }
  const lines = [...members].map(([name, symbol]) => {
    // `typeof` keeps up with the source, but only what is exported can be named.
    const reference = names.find(symbol);
    const type = reference
      ? `typeof ${reference}`
      : printer.type(checker.getTypeOfSymbol(symbol), { self: 'any', parameters: [] });
    return `    ${JSON.stringify(name)}: ${type.replaceAll('\n', '\n    ')};`;
  });
  const id = relativePath(file.fileName, root);
  return [
    `${JSON.stringify(id)}: {`,
    `  path: ${JSON.stringify(id.slice(0, -path.extname(id).length))};`,
    `  exports: typeof ${names.importFile(file.fileName)};`,
    '  members: {',
    ...lines,
    '  };',
    '};',
  ].join('\n');
}
