import { types } from 'node:util';
import { readClosureWithInspector } from './inspector-fields.js';

/**
 * The `WeakMap`s among the variables that a class can see, and that its helpers can. A parser sees only the class's own
 * text, in which `lookUp(this)` may read a map or not.
 * @param helpers - The path of each function that it hands `this` to, starting at a variable.
 */
export function listReachableWeakMaps(type: Function, helpers: readonly string[][]): WeakMap<object, unknown>[] {
  const variables = readClosureWithInspector(type, new Set(helpers.map(([name]) => name!)));
  const functions = new Set(helpers.map((path) => findHelper(variables, path)));
  const values = [...variables.values()];
  for (const helper of functions) {
    if (typeof helper === 'function') values.push(...readClosureWithInspector(helper, new Set()).values());
  }
  return values.filter(types.isWeakMap);
}

function findHelper(variables: ReadonlyMap<string, unknown>, [name, ...keys]: readonly string[]): unknown {
  try {
    return keys.reduce((owner, key) => Reflect.get(owner as object, key), variables.get(name!));
  } catch {
    // It starts at a parameter, or at a variable that is not yet set.
    return undefined;
  }
}
