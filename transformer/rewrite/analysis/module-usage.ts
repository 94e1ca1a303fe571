import type * as TS from 'typescript';
import { isShadowed, listAssignedNames } from './bindings.js';
import { readPath, type ParsedFile } from '../syntax.js';

/** What the code of a module, at any depth, does with its top-level names. */
export interface ModuleUsage {
  /** The constants that the module assigns to. */
  readonly assigned: Set<string>;
  /** The names in the factories of `jest.mock`. */
  readonly inMockFactory: Set<string>;
  callsEval: boolean;
  /** How the module names its CommonJS exports, if it does. */
  commonJs?: 'module.exports' | 'exports';
}

export function readModuleUsage({ ts, file }: ParsedFile, constants: ReadonlySet<string>): ModuleUsage {
  const usage: ModuleUsage = { assigned: new Set(), inMockFactory: new Set(), callsEval: false };
  const path: TS.Node[] = [];
  const mayBeCommonJs = !ts.isExternalModule(file);
  const collectNames = (node: TS.Node): void =>
    ts.isIdentifier(node) ? void usage.inMockFactory.add(ts.idText(node)) : ts.forEachChild(node, collectNames);

  const visit = (node: TS.Node): void => {
    path.push(node);
    for (const name of listAssignedNames(ts, node)) {
      if (constants.has(name) && !isShadowed(ts, name, path)) usage.assigned.add(name);
    }
    if (ts.isCallExpression(node)) {
      const callee = readPath(ts, node.expression)?.join('.');
      if (callee === 'eval') usage.callsEval = true;
      if (callee === 'jest.mock' && node.arguments[1]) collectNames(node.arguments[1]);
    } else if (ts.isExportAssignment(node) && node.isExportEquals) usage.commonJs = 'module.exports';
    else if (
      mayBeCommonJs &&
      ts.isPropertyAccessExpression(node) &&
      readPath(ts, node)?.join('.') === 'module.exports'
    ) {
      usage.commonJs = 'module.exports';
    } else if (mayBeCommonJs && ts.isIdentifier(node) && ts.idText(node) === 'exports') usage.commonJs ??= 'exports';
    ts.forEachChild(node, visit);
    path.pop();
  };
  visit(file);
  return usage;
}
