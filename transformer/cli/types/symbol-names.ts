import type * as TS from 'typescript';
import { isIdentifier } from '../../rewrite/syntax.js';
import { relativeSpecifier } from '../paths.js';

/** Finds the words by which a declaration file in `folder` can refer to a symbol. */
export class SymbolNames {
  readonly #ts: typeof TS;
  readonly #checker: TS.TypeChecker;
  readonly #folder: string;
  readonly #exports = new Map<TS.Symbol, Map<TS.Symbol, string>>();

  constructor(ts: typeof TS, checker: TS.TypeChecker, folder: string) {
    this.#ts = ts;
    this.#checker = checker;
    this.#folder = folder;
  }

  /** Such as `Intl.Collator` or `import("../src/panda.js").Panda`. Undefined if its file keeps the symbol to itself. */
  find(symbol: TS.Symbol): string | undefined {
    if (!symbol.declarations?.length) return symbol.name;
    for (const declaration of symbol.declarations) {
      const name = this.#findThrough(symbol, declaration);
      if (name) return name;
    }
    return undefined;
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
    const suffix = this.#listExports(module).get(symbol);
    if (suffix === undefined) return undefined;
    const file = module.declarations?.find(ts.isSourceFile);
    return (file ? this.importFile(file.fileName) : `import(${module.name})`) + suffix;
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
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    const root = assigned ? this.resolve(assigned) : module;
    this.#exports.set(
      module,
      (found = new Map([
        [module, ''],
        [root, ''],
      ])),
    );
    for (const [holder, prefix] of found) {
      const isOtherFile = holder !== root && holder.declarations?.some(ts.isSourceFile);
      if (!(holder.flags & ts.SymbolFlags.Namespace) || isOtherFile) continue;
      for (const member of this.#checker.getExportsOfModule(holder)) {
        const target = this.resolve(member);
        if (!found.has(target) && isIdentifier(member.name)) found.set(target, `${prefix}.${member.name}`);
      }
    }
    return found;
  }
}
