import { inspect } from 'node:util';
import { UnprivateError } from '../../../errors.js';
import { isObject } from '../../member.js';
import { findByNamespace, findSources, passesExportsOn } from './find-by-namespace.js';
import { findByPath, toRelative } from './find-by-path.js';
import type { LoadedModule } from './loaded-module.js';
import { AFTER_AN_EDIT } from './module-errors.js';

/** @param file - The path of the module, as a test is to write it. */
function explainCovering(file: string): string {
  return (
    `A module is covered when a test names it in plain sight. Add this line to the test:\n  Reflect.onModule('${file}');\n` +
    'Or list it in the option "modules": ["src"], beside "transform": "unprivate/transformer" in the test tsconfig ' +
    'or in the options of the Vitest plugin or of withUnprivate(). A dependency must be in "include" too.\n' +
    `${AFTER_AN_EDIT} Run "npx unprivate doctor" to see whether the transformer is on.`
  );
}

const SOME_MODULE = '../src/<its path>.js';

/** @param entry - The function of ours that the user's code called. */
export function findModule(target: unknown, entry: Function): LoadedModule {
  // A URL may come from another realm.
  const isUrl = Object.prototype.toString.call(target) === '[object URL]';
  if (typeof target === 'string' || isUrl) {
    const { modules, wanted } = findByPath(String(target), entry);
    if (modules.length > 0) return followExports(expectOne(modules));
    throw new UnprivateError(`${wanted} is not loaded, or is not covered.`, {
      hint: `Import it first. ${explainCovering(toRelative(wanted, entry))}`,
    });
  }
  if (!isObject(target)) {
    throw new UnprivateError(`Reflect.onModule() takes a module, a path or a URL, but got ${inspect(target)}.`, {
      hint: "Write import * as prices from './price.js', and then Reflect.onModule(prices).",
    });
  }
  if (Object.prototype.toString.call(target) === '[object Promise]') {
    throw new UnprivateError('Reflect.onModule() got a promise.', {
      hint: 'Write Reflect.onModule(await import(...)).',
    });
  }
  const modules = findByNamespace(target);
  if (modules.length > 0) return expectOne(modules);
  const sources = findSources(target).map(({ record }) => record.path);
  if (sources.length > 0) {
    throw new UnprivateError('This module passes on the exports of others. Pass the one that declares the name:', {
      hint: `${sources.join('\n')}\nIf it declares the name itself, it is not covered. ${explainCovering(SOME_MODULE)}`,
    });
  }
  throw new UnprivateError('This is not a module that is covered.', {
    hint: `${explainCovering(SOME_MODULE)}\nIf it is an index file, pass the module that declares the name. If it is mocked or exports nothing, pass its path.`,
  });
}

function expectOne(modules: LoadedModule[]): LoadedModule {
  if (modules.length === 1) return modules[0]!;
  const paths = modules.map(({ record }) => record.path).join('\n');
  throw new UnprivateError('Reflect.onModule() cannot tell which of these modules is meant:', {
    hint: `${paths}\nPass its path, with its extension.`,
  });
}

/** `module.exports = require('./lib')` stands for the module that it passes on. */
function followExports(module: LoadedModule): LoadedModule {
  const exports = module.commonJsExports;
  const [declaring = module] = exports && passesExportsOn(module) ? findByNamespace(exports) : [];
  return declaring;
}
