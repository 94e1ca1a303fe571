import path from 'node:path';
import type * as TS from 'typescript';
import { relativePath } from '../paths.js';
import type { DeclarationMap } from './declaration-map.js';
import { describeCalls } from './describe-calls.js';
import { listModuleMembers } from './module-members.js';
import { printObject, printProperties } from './print-object.js';
import type { SymbolNames } from './symbol-names.js';
import type { Printer, TypeScope } from './type-scope.js';

export interface ModuleContext {
  readonly ts: typeof TS;
  readonly checker: TS.TypeChecker;
  readonly printer: Printer;
  readonly names: SymbolNames;
  readonly map: DeclarationMap;
}

export interface DescribedModule {
  readonly id: string;
  /** In the shape of `ModuleEntry` in runtime/reflect/module-types.ts. */
  readonly entry: string;
  /** The values that it exports. */
  readonly exportNames: string[];
  /** What a path to it can end in, without an extension: its file name, and for an index file its folder's. */
  readonly fileNames: string[];
}

const SCOPE: TypeScope = { self: 'any', parameters: [] };

/** Undefined if the file is no module, or has no name to reach. */
export function describeModule(context: ModuleContext, file: TS.SourceFile, root: string): DescribedModule | undefined {
  const { ts, checker, printer, names, map } = context;
  const module = checker.getSymbolAtLocation(file);
  const members = listModuleMembers(ts, checker, file);
  if (!module || members.size === 0) return undefined;

  const types: string[] = [];
  const calls: string[] = [];
  for (const [name, member] of members) {
    const symbol = names.resolve(member.symbol);
    const type = checker.getTypeOfSymbol(symbol);
    // `typeof` keeps up with the source, but only what is exported can be named.
    const reference = names.find(symbol);
    types.push(`${map.printKey(name, member.node)}: ${reference ? `typeof ${reference}` : printer.type(type, SCOPE)};`);
    if (symbol.valueDeclaration?.getSourceFile() === file) calls.push(...describeCalls(printer, [name], type, SCOPE));
  }
  const id = relativePath(file.fileName, root);
  const { dir, name: fileName, ext } = path.posix.parse(id);
  const entry = printProperties({
    path: JSON.stringify(id.slice(0, -ext.length)),
    exports: `typeof ${names.importFile(file.fileName)}`,
    members: printObject(types),
    calls: printObject(calls),
  });
  const exported = checker.getTypeOfSymbol(names.resolveModule(module)).getProperties();
  return {
    id,
    entry: printObject(entry)!,
    exportNames: exported.map(({ name }) => name),
    fileNames: fileName === 'index' && dir ? [fileName, path.posix.basename(dir)] : [fileName],
  };
}
