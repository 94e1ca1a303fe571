import type * as TS from 'typescript';
import { relativePath } from '../paths.js';
import { listSources } from './list-sources.js';
import type { SymbolNames } from './symbol-names.js';

export interface FoundClass {
  readonly symbol: TS.Symbol;
  /** Its file and name. Unique, and the same on every machine. */
  readonly id: string;
  /** How another file refers to the class, if it can. */
  readonly reference: string | undefined;
  /** The reference is to a variable that holds the class, so it names no type. */
  readonly inVariable: boolean;
}

/** Every class in the project's own source, wherever in a file it is. */
export function findClasses(ts: typeof TS, program: TS.Program, names: SymbolNames, root: string): FoundClass[] {
  const checker = program.getTypeChecker();
  const found = new Map<string, FoundClass>();
  const add = (node: TS.ClassLikeDeclaration): void => {
    const { symbol } = checker.getTypeAtLocation(node);
    if (!symbol) return;
    const direct = names.find(symbol);
    const holder = ts.isVariableDeclaration(node.parent) ? checker.getSymbolAtLocation(node.parent.name) : undefined;
    const label = `${relativePath(node.getSourceFile().fileName, root)}: ${node.name?.text ?? holder?.name ?? 'default'}`;
    let id = label;
    for (let copy = 2; found.has(id); copy++) id = `${label} (${copy})`;
    const reference = direct ?? (holder && names.find(names.resolve(holder)));
    found.set(id, { symbol, id, reference, inVariable: !direct });
  };
  const visit = (node: TS.Node): void => {
    if (ts.isClassLike(node)) add(node);
    ts.forEachChild(node, visit);
  };
  listSources(program).forEach(visit);
  return [...found.values()];
}
