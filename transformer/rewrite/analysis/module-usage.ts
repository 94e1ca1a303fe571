import type * as TS from 'typescript';
import { readPath, type ParsedFile } from '../syntax.js';
import { isShadowed, listAssignedNames } from './bindings.js';
import type { Binding } from './module-declarations.js';

/** What the code of a module, at any depth, does with its top-level names. */
export interface ModuleUsage {
  /** The constants that the module assigns to. */
  readonly assigned: Set<string>;
  /** The names in the factories of `jest.mock`. */
  readonly inMockFactory: Set<string>;
  /** The names that the value of an enum member is computed from. */
  readonly inEnum: Set<string>;
  callsEval: boolean;
  /** How the module names its CommonJS exports, if it does. */
  commonJs?: 'module.exports' | 'exports';
}

export function readModuleUsage({ ts, file }: ParsedFile, constants: readonly Binding[]): ModuleUsage {
  const usage: ModuleUsage = { assigned: new Set(), inMockFactory: new Set(), inEnum: new Set(), callsEval: false };
  const constantsByName = new Map(constants.map((binding) => [binding.data.name, binding]));
  const path: TS.Node[] = [];
  const collectNames = (node: TS.Node | undefined, names: Set<string>): void => {
    if (node && ts.isIdentifier(node)) names.add(ts.idText(node));
    else if (node) ts.forEachChild(node, (child) => collectNames(child, names));
  };

  const visit = (node: TS.Node): void => {
    path.push(node);
    for (const name of listAssignedNames(ts, node)) {
      if (constantsByName.has(name) && !isShadowed(ts, name, path)) usage.assigned.add(name);
    }
    if (ts.isCallExpression(node)) {
      const callee = readPath(ts, node.expression)?.join('.');
      if (callee === 'eval') usage.callsEval = true;
      if (callee === 'jest.mock') collectNames(node.arguments[1], usage.inMockFactory);
    } else if (ts.isEnumMember(node)) collectNames(node.initializer, usage.inEnum);
    else if (usage.commonJs !== 'module.exports') usage.commonJs = readCommonJsUse(ts, node, path) ?? usage.commonJs;
    ts.forEachChild(node, visit);
    path.pop();
  };
  visit(file);
  // The loop also visits the names that it adds.
  for (const name of usage.inEnum) collectNames(constantsByName.get(name)?.initializer, usage.inEnum);
  return usage;
}

function readCommonJsUse(ts: typeof TS, node: TS.Node, path: readonly TS.Node[]): ModuleUsage['commonJs'] {
  if (ts.isExportAssignment(node) && node.isExportEquals) return 'module.exports';
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const owner = ts.idText(node.expression);
  const use =
    owner === 'module' && ts.idText(node.name) === 'exports' ? 'module.exports' : owner === 'exports' && owner;
  return use && !isShadowed(ts, owner, path) ? use : undefined;
}
