import type * as TS from 'typescript';
import { findWriteTarget, readPath, unwrap, walk, type ParsedFile } from '../syntax.js';
import type { Binding } from './module-declarations.js';
import { isCalled, type Reference } from './references.js';

/** What the code of a module, at any depth, does with its top-level names. */
export interface ModuleUsage {
  readonly assigned: Set<string>;
  /** The names whose values are copied while the module loads, other than into its exports. */
  readonly copied: Set<string>;
  /** The names that the factories of `jest.mock` use, and those that their values are made of. */
  readonly inMockFactory: Set<string>;
  /** The names that the value of an enum member is computed from. */
  readonly inEnum: Set<string>;
  callsEval: boolean;
  /** Whether the module can end before its last statement, as CommonJS can with `return`. */
  returnsEarly: boolean;
}

/** @param exported - The expressions that the module exports. */
export function readModuleUsage(
  { ts, file }: ParsedFile,
  bindings: ReadonlyMap<string, Binding>,
  references: readonly Reference[],
  exported: ReadonlySet<TS.Node>,
): ModuleUsage {
  const namesOf = (matching: Reference[]): Set<string> => new Set(matching.map(({ name }) => name));
  const usage: ModuleUsage = {
    assigned: namesOf(references.filter(({ isWrite }) => isWrite)),
    copied: namesOf(references.filter((reference) => !exported.has(reference.node) && isCopy(ts, reference))),
    inMockFactory: new Set(),
    inEnum: new Set(),
    callsEval: false,
    returnsEarly: false,
  };
  const collectNames = (root: TS.Node | undefined, names: Set<string>): void =>
    root && walk(ts, root, (node) => void (ts.isIdentifier(node) && names.add(ts.idText(node))));

  walk(ts, file, (node, ancestors) => {
    if (ts.isEnumMember(node)) collectNames(node.initializer, usage.inEnum);
    if (ts.isReturnStatement(node) && !ancestors.some(ts.isFunctionLike)) usage.returnsEarly = true;
    const callee = ts.isCallExpression(node) && readPath(ts, node.expression)?.join('.');
    if (callee === 'eval') usage.callsEval = true;
    if (callee === 'jest.mock') collectNames((node as TS.CallExpression).arguments[1], usage.inMockFactory);
  });
  for (const names of [usage.inEnum, usage.inMockFactory]) {
    // The loop also visits the names that it adds.
    for (const name of names) {
      const { initializer } = bindings.get(name) ?? {};
      if (initializer && !ts.isFunctionLike(unwrap(ts, initializer))) collectNames(initializer, names);
    }
  }
  return usage;
}

function isCopy(ts: typeof TS, reference: Reference): boolean {
  const { isDeferred, isWrite, path, parent, properties } = reference;
  if (isDeferred || isWrite || findWriteTarget(ts, parent) === path || ts.isTypeOfExpression(parent)) return false;
  return !isCalled(ts, reference) || properties.at(-1) === 'bind';
}
