import { inspect } from 'node:util';
import { UnprivateError } from '../../../errors.js';
import { isObject } from '../../member.js';
import { findByNamespace, findSources } from './find-by-namespace.js';
import { findByPath } from './find-by-path.js';
import type { LoadedModule } from './loaded-module.js';

const TURN_IT_ON =
  'Cover it with "modules": ["src"] beside "transform": "unprivate/transformer" in the test tsconfig, ' +
  'or in the options of the Vitest plugin or of withUnprivate(). Run "npx unprivate doctor" to see why it is off.';

/** @param entry - The function of ours that the user's code called. */
export function findModule(target: unknown, entry: Function): LoadedModule {
  // A URL may come from another realm.
  const isUrl = Object.prototype.toString.call(target) === '[object URL]';
  if (typeof target === 'string' || isUrl) {
    const { modules, wanted } = findByPath(String(target), entry);
    if (modules.length > 0) return expectOne(modules);
    throw new UnprivateError(`${wanted} is not loaded, or the option "modules" does not cover it.`, {
      hint: `Import it first. ${TURN_IT_ON}`,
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
      hint: `${sources.join('\n')}\nIf it declares the name itself, the option "modules" does not cover it. ${TURN_IT_ON}`,
    });
  }
  throw new UnprivateError('This is not a module that the option "modules" covers.', {
    hint: `${TURN_IT_ON}\nIf it is covered, and is mocked or exports nothing of its own, pass its path.`,
  });
}

function expectOne(modules: LoadedModule[]): LoadedModule {
  if (modules.length === 1) return modules[0]!;
  const paths = modules.map(({ record }) => record.path).join('\n');
  throw new UnprivateError('Reflect.onModule() cannot tell which of these modules is meant:', {
    hint: `${paths}\nPass its path, with its extension.`,
  });
}
