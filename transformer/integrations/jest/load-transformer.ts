/** Loads the project's own transformer, the one that the option `transformer` names. */
import module from 'node:module';
import { pathToFileURL } from 'node:url';
import { requireDefault, resolveFromJest, resolveFromRoot } from './resolve-module.js';
import type { Transformer } from './types.js';

type Exported = Transformer & { createTransformer?(options: unknown): Transformer | Promise<Transformer> };

const resolved = new Map<string, string | undefined>();

export function resolveTransformer(name: string, rootDir: string): string | undefined {
  const key = `${rootDir}\0${name}`;
  if (!resolved.has(key)) {
    const bundled = name === 'babel-jest' ? resolveFromJest(name, rootDir) : undefined;
    resolved.set(key, bundled ?? resolveFromRoot(name, rootDir));
  }
  return resolved.get(key);
}

/** Returns a promise only if the module has a top-level `await`, or if its `createTransformer` returns one. */
export function loadTransformer(file: string, options: unknown): Transformer | Promise<Transformer> {
  const create = (exported: Exported): Transformer | Promise<Transformer> =>
    typeof exported?.createTransformer === 'function' ? exported.createTransformer(options) : exported;
  let exported: Exported;
  try {
    exported = requireDefault(file) as Exported;
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(String((error as { code?: unknown }).code))) throw error;
    return import(pathToFileURL(file).href).then((loaded: { default: Exported }) => create(loaded.default));
  }
  return create(exported);
}

const { stripTypeScriptTypes } = module as { stripTypeScriptTypes?(source: string): string };

/** Does what Jest does with a file that has no transformer. Jest 30 lets Node strip the types, if Node can. */
export const NO_COMPILER: Transformer = {
  process: (source, file, { instrument }) => ({
    code: /\.[cm]?ts$/.test(file) && stripTypeScriptTypes ? stripTypeScriptTypes(source) : source,
    // Jest maps past its coverage counters only if it gets a map, even an empty one. Stack traces depend on that.
    map: instrument ? '' : undefined,
  }),
};
