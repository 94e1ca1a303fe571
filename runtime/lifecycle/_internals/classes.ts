import fs from 'node:fs';
import path from 'node:path';
import { isInside } from '../../../shared/is-inside.js';
import { UnprivateError } from '../../errors.js';
import { listLoadedClasses } from '../../reflect/loaded-classes.js';
import { isObject } from '../../reflect/member.js';
import type { Class } from '../../reflect/types.js';
import { checkArgument } from './check-argument.js';
import { toPath } from './to-path.js';

const HOW_TO_LOAD = 'A class is known once its file has been imported, if it was built with the transformer.';

export function getClassMap(): Map<Class, string> {
  return new Map(
    listLoadedClasses().flatMap(({ type, file }) => (type ? [[type, path.normalize(file)] as const] : [])),
  );
}

export function getClassByDirectory(directory: string | URL): Class[] {
  const given = toPath(directory, 'getClassByDirectory()');
  const roots = fs.existsSync(given) ? [given, fs.realpathSync(given)] : [given];
  const classes = [...getClassMap()].filter(([, file]) => roots.some((root) => isInside(root, file)));
  // An empty list would let a check of "every class" pass without checking one.
  if (classes.length > 0) return classes.map(([type]) => type);
  throw new UnprivateError(`No loaded class is declared in ${given}.`, {
    hint: `Name the folder of the sources, not of the build. ${HOW_TO_LOAD}`,
  });
}

export function getClassByNamespace(namespace: object): Class[] {
  const hint =
    "Pass a namespace, or a module: import * as shop from './shop.js'. For a path, use getClassByDirectory().";
  checkArgument(isObject(namespace), 'getClassByNamespace() takes a module, a namespace or a class', namespace, hint);
  const files = getClassMap();
  if (typeof namespace === 'function') {
    const file = files.get(namespace as Class);
    if (file) return getClassByDirectory(path.dirname(file));
    throw new UnprivateError(`The file of ${namespace.name || 'this class'} is not known.`, { hint: HOW_TO_LOAD });
  }
  const classes = new Set<Class>();
  // Iterating a Set visits what is added meanwhile, and each object once.
  const namespaces = new Set([namespace]);
  for (const current of namespaces) {
    for (const value of Object.values(current)) {
      if (files.has(value) || (typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value))))
        classes.add(value);
      else if (isObject(value) && [null, Object.prototype].includes(Object.getPrototypeOf(value)))
        namespaces.add(value);
    }
  }
  if (classes.size > 0) return [...classes];
  throw new UnprivateError('This namespace exports no class.', { hint });
}
