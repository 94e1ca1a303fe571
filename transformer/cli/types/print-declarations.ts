import path from 'node:path';
import type * as TS from 'typescript';
import { indent } from '../command.js';
import { isTest } from '../test-files.js';
import { describeClass } from './describe-class.js';
import { describeModule } from './describe-module.js';
import { findClasses, listSources, type FoundClass } from './find-classes.js';
import { groupByName } from './group-by-name.js';
import { isHashPrivate, listClassChain } from './members.js';
import { SymbolNames } from './symbol-names.js';
import { TypePrinter } from './type-printer.js';

export interface Declarations {
  readonly text: string;
  readonly described: number;
  /** The ids of the classes that have `#members` but cannot be imported, nor can a subclass. */
  readonly unreachable: string[];
}

/** Unchecked, so that a file which has fallen behind the source costs types but breaks no build. */
const HEADER = `// Written by "unprivate types". Changes are lost when it runs again.
// @ts-nocheck
/* eslint-disable */
export {};
type $$Parent<T> = T;`;

/**
 * The classes are listed in a table of our own and looked up by assignability. Adding to their interfaces would change
 * `keyof` in the code under test.
 */
export function printDeclarations(ts: typeof TS, program: TS.Program, file: string, root: string): Declarations {
  const checker = program.getTypeChecker();
  const names = new SymbolNames(ts, checker, path.dirname(file));
  const printer = new TypePrinter(ts, checker, names);
  const classes = findClasses(ts, program, names, root);
  const listHashPrivate = ({ symbol }: FoundClass): TS.Symbol[] =>
    [...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])].filter(isHashPrivate);

  const described = classes.filter(({ reference }) => reference);
  const unnamed = classes.filter(({ reference }) => !reference);
  const ids = new Map(described.map(({ symbol, id }) => [symbol, id]));
  const redeclaredNames = new Map<TS.Symbol, Set<string>>();
  for (const found of unnamed) {
    for (const parent of listClassChain(ts, checker, found.symbol).slice(1)) {
      redeclaredNames.set(
        parent,
        new Set([...(redeclaredNames.get(parent) ?? []), ...listHashPrivate(found).map(({ name }) => name)]),
      );
    }
  }
  const context = { ts, checker, printer, ids, redeclaredNames };
  const groups = [...groupByName(ts, checker, described)].map(([name, group]) =>
    printBlock(
      `${JSON.stringify(name)}:`,
      group.map((found) => describeClass(context, found)),
    ),
  );
  const modules = listSources(program)
    .filter(({ fileName }) => !isTest(fileName, root))
    .flatMap((source) => describeModule({ ts, checker, printer, names }, source, root) ?? []);
  const table = printBlock('declare global', [
    printBlock('interface UnprivateClasses<UnprivateTarget>', groups),
    printBlock('interface UnprivateModules', modules),
  ]);
  const inherited = new Set(described.flatMap(({ symbol }) => listClassChain(ts, checker, symbol)));
  return {
    text: `${[HEADER, ...printer.copies, table].join('\n\n')}\n`,
    described: described.length,
    unreachable: unnamed
      .filter((found) => !inherited.has(found.symbol) && listHashPrivate(found).length > 0)
      .map(({ id }) => id),
  };
}

function printBlock(head: string, parts: string[]): string {
  return `${head} {\n${indent(parts.join('\n'))}\n}`;
}
