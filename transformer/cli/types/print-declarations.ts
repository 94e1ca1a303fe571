import type * as TS from 'typescript';
import { isIdentifier } from '../../rewrite/syntax.js';
import { DeclarationMap } from './declaration-map.js';
import { describeClass } from './describe-class.js';
import { describeModule, type DescribedModule } from './describe-module.js';
import { findClasses, type FoundClass } from './find-classes.js';
import { isHashPrivate, isNonPublic, listClassChain } from './members.js';
import { groupBy, groupByRarestName, hashId, printTree } from './print-index.js';
import { printObject, printUnion } from './print-object.js';
import { SymbolNames } from './symbol-names.js';
import { TypePrinter } from './type-printer.js';

export interface Declarations {
  readonly text: string;
  /** The declaration map of the text. */
  readonly map: string;
  readonly described: number;
  /** The ids of the classes that have `#members` but cannot be imported, nor can a subclass. */
  readonly unreachable: string[];
}

export interface PrintOptions {
  /** Where the text will be written. */
  readonly file: string;
  /** The folder that ids are relative to. */
  readonly root: string;
  /** The files whose top-level names are described. */
  readonly modules: readonly TS.SourceFile[];
}

/** Unchecked, so that a file which has fallen behind the source costs types but breaks no build. */
const HEADER = `// Written by "unprivate types". Changes are lost when it runs again.
// @ts-nocheck
/* eslint-disable */
export {};
type $$Parent<T> = T;`;

/**
 * The classes are listed in an index of our own. Adding to their interfaces would change `keyof` in the code under test.
 */
export function printDeclarations(ts: typeof TS, program: TS.Program, options: PrintOptions): Declarations {
  const { file, root } = options;
  const checker = program.getTypeChecker();
  const names = new SymbolNames(ts, program, file);
  const printer = new TypePrinter(ts, checker, names);
  const map = new DeclarationMap();
  const classes = findClasses(ts, program, names, root);
  const described = classes.filter(({ reference }) => reference);
  const unnamed = classes.filter(({ reference }) => !reference);
  const ids = new Map(described.map(({ symbol, id }) => [symbol, id]));
  const context = { ts, checker, printer, names, map, ids, redeclaredNames: findRedeclared(ts, checker, unnamed) };

  const entries = described.map((found) => `interface ${nameEntry(found).name} ${describeClass(context, found)}`);
  const modules = options.modules.flatMap((source) => describeModule(context, source, root) ?? []);
  const indexes = printObject([printClassIndex(ts, checker, described), ...printModules(modules)]);
  const marked = [HEADER, ...printer.copies, ...entries, `declare global ${indexes}`].join('\n\n');

  const inherited = new Set(described.flatMap(({ symbol }) => listClassChain(ts, checker, symbol)));
  const unreachable = unnamed.filter((found) => !inherited.has(found.symbol) && listHashPrivate(found).length > 0);
  return { ...map.finish(marked, file), described: described.length, unreachable: unreachable.map(({ id }) => id) };
}

function listHashPrivate({ symbol }: FoundClass): string[] {
  const members = [...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])];
  return members.filter(isHashPrivate).map(({ name }) => name);
}

function findRedeclared(ts: typeof TS, checker: TS.TypeChecker, unnamed: FoundClass[]): Map<TS.Symbol, Set<string>> {
  const subclasses = groupBy(unnamed, ({ symbol }) => listClassChain(ts, checker, symbol).slice(1));
  return new Map([...subclasses].map(([parent, found]) => [parent, new Set(found.flatMap(listHashPrivate))]));
}

function nameEntry({ id, symbol }: FoundClass): { hash: string; name: string } {
  const hash = hashId(id);
  return { hash, name: `$${isIdentifier(symbol.name) ? symbol.name : ''}_${hash}` };
}

function printClassIndex(ts: typeof TS, checker: TS.TypeChecker, classes: FoundClass[]): string {
  const listPublicNames = ({ symbol }: FoundClass): string[] => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    // An index signature swallows the names in `keyof`.
    const members = type.getStringIndexType() ? [] : type.getProperties().filter((member) => !isNonPublic(ts, member));
    return members.map(({ name }) => name).filter(isIdentifier);
  };
  const groups = groupByRarestName(classes, listPublicNames);
  return printInterface('UnprivateClassIndex', groups, (group) => printTree(group.map(nameEntry)));
}

function printModules(modules: DescribedModule[]): string[] {
  const byId = groupBy(modules, ({ id }) => [id]);
  const byExport = groupByRarestName(modules, ({ exportNames }) => exportNames.filter(isIdentifier));
  const byFileName = groupBy(modules, ({ fileNames }) => fileNames);
  const printIds = (group: DescribedModule[]): string => printUnion(group.map(({ id }) => id))!;
  return [
    printInterface('UnprivateModules', byId, ([module]) => module!.entry),
    printInterface('UnprivateModulesByExport', byExport, printIds),
    printInterface('UnprivateModulesByFileName', byFileName, printIds),
  ];
}

function printInterface<Item>(name: string, groups: Map<string, Item[]>, print: (group: Item[]) => string): string {
  const members = [...groups].map(([key, group]) => `${JSON.stringify(key)}: ${print(group)};`);
  return `interface ${name} ${printObject(members) ?? '{}'}`;
}
