import path from 'node:path';
import type * as TS from 'typescript';
import { isIdentifier } from '../../rewrite/syntax.js';
import { relativeSpecifier } from '../paths.js';
import { isInstalled, PackageImports } from './package-imports.js';

/** Finds the words by which the written file can refer to a symbol. */
export class SymbolNames {
  readonly #ts: typeof TS;
  readonly #checker: TS.TypeChecker;
  readonly #program: TS.Program;
  readonly #folder: string;
  readonly #packages: PackageImports;
  readonly #exports = new Map<TS.Symbol, Map<TS.Symbol, string>>();

  constructor(ts: typeof TS, program: TS.Program, output: string) {
    this.#ts = ts;
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#folder = path.dirname(output);
    this.#packages = new PackageImports(ts, program, output);
  }

  /** Such as `Intl.Collator` or `import("../src/panda.js").Panda`. Undefined if it cannot be imported. */
  find(symbol: TS.Symbol): string | undefined {
    if (!symbol.declarations?.length) return symbol.name;
    for (const declaration of symbol.declarations) {
      const name = this.#findThrough(symbol, declaration);
      if (name) return name;
    }
    return undefined;
  }

  /** The module that the checker has printed as a path without its extension. */
  findModule(stem: string): string | undefined {
    const isNamed = (module: TS.Symbol | undefined): boolean => module?.name === `"${stem}"`;
    const modules = this.#program.getSourceFiles().map((file) => this.#checker.getSymbolAtLocation(file));
    const module = modules.find(isNamed);
    return module && this.find(module);
  }

  /** A path to the file itself means the same under every way of resolving modules. */
  importFile(file: string): string {
    const emitted = file.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, '.$1js');
    return `import(${JSON.stringify(relativeSpecifier(emitted, this.#folder))})`;
  }

  /** What an import or an export stands for. */
  resolve(symbol: TS.Symbol): TS.Symbol {
    const local = this.#checker.getExportSymbolOfSymbol(symbol);
    return this.#checker.getMergedSymbol(
      local.flags & this.#ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(local) : local,
    );
  }

  /** What importing a module gives: the module, or the value of its `export =`. */
  resolveModule(module: TS.Symbol): TS.Symbol {
    const assigned = module.exports?.get(this.#ts.InternalSymbolName.ExportEquals);
    return assigned ? this.resolve(assigned) : module;
  }

  #findThrough(symbol: TS.Symbol, declaration: TS.Declaration): string | undefined {
    const ts = this.#ts;
    const isGlobal = (node: TS.Node): boolean => Boolean(node.flags & ts.NodeFlags.GlobalAugmentation);
    const container = ts.findAncestor(
      declaration,
      (node) =>
        ts.isSourceFile(node) || (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || isGlobal(node))),
    ) as TS.SourceFile | TS.ModuleDeclaration;
    const module = this.#checker.getSymbolAtLocation(ts.isSourceFile(container) ? container : container.name);
    if (!module || isGlobal(container)) return this.#findGlobal(symbol, declaration, container);
    const file = module.declarations?.find(ts.isSourceFile);
    if (!file) return this.#findExport(symbol, module, `import(${module.name})`);
    const isPackage = isInstalled(file.fileName) || this.#program.isSourceFileFromExternalLibrary(file);
    for (const [specifier, entry] of isPackage ? this.#packages.listFor(file) : []) {
      const name = this.#findExport(symbol, entry, `import(${JSON.stringify(specifier)})`);
      if (name) return name;
    }
    return isInstalled(file.fileName) ? undefined : this.#findExport(symbol, module, this.importFile(file.fileName));
  }

  #findExport(symbol: TS.Symbol, module: TS.Symbol, moduleName: string): string | undefined {
    const suffix = this.#listExports(module).get(symbol);
    return suffix === undefined ? undefined : moduleName + suffix;
  }

  #findGlobal(symbol: TS.Symbol, declaration: TS.Declaration, container: TS.Node): string | undefined {
    const ts = this.#ts;
    if (ts.isClassExpression(declaration)) return undefined;
    const names = [symbol.name];
    for (let node = declaration.parent; node && node !== container; node = node.parent) {
      if (ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node)) names.unshift(node.name.text);
      else if (!ts.isModuleBlock(node) && !ts.isVariableDeclarationList(node) && !ts.isVariableStatement(node)) return;
    }
    return names.join('.');
  }

  /** Everything that a module exports, through namespaces too, each with the shortest way to it. */
  #listExports(module: TS.Symbol): Map<TS.Symbol, string> {
    const ts = this.#ts;
    let found = this.#exports.get(module);
    if (found) return found;
    const root = this.resolveModule(module);
    this.#exports.set(
      module,
      (found = new Map([
        [module, ''],
        [root, ''],
      ])),
    );
    for (const [holder, prefix] of found) {
      if (!(holder.flags & ts.SymbolFlags.Namespace)) continue;
      for (const member of this.#checker.getExportsOfModule(holder)) {
        const target = this.resolve(member);
        if (!found.has(target) && isIdentifier(member.name)) found.set(target, `${prefix}.${member.name}`);
      }
    }
    return found;
  }
}
