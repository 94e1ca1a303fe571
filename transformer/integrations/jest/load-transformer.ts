/** Loads the project's own transformer, the one that the option `transformer` names. */
import module from 'node:module';
import { pathToFileURL } from 'node:url';
import type { IntegrationOptions } from '../shared/options.js';
import { requireDefault, resolveFromJest, resolveFromRoot } from './resolve-module.js';
import { addAstTransformer, isTsJest } from './ts-jest.js';
import type { Transformer, TransformOptions } from './types.js';

type Exported = Transformer & { createTransformer?(options: unknown): Transformer | Promise<Transformer> };

const resolved = new Map<string, string | undefined>();

/** Returns the transformer for a project. Jest tells a transformer the project's config only with the first file. */
export type GetTransformer = (config: TransformOptions['config']) => Transformer;

/**
 * The name must be resolved from `rootDir`, but by the first file it is too late to wait for a transformer that loads
 * asynchronously. So we load at once the one that the working directory resolves, which is nearly always the same.
 */
export function preloadTransformer(
  name: string,
  transformerConfig: unknown,
  options: IntegrationOptions,
): GetTransformer | Promise<GetTransformer> {
  const preloadedFile = resolveTransformer(name, process.cwd());
  const finish =
    (preloaded: Transformer | undefined): GetTransformer =>
    (config) => {
      const file = resolveTransformer(name, config.rootDir);
      if (!file)
        throw new Error(
          `unprivate: cannot find the Jest transformer "${name}" from ${config.rootDir}.\n  Install it, or correct its name in "transform".`,
        );
      const transformer = check(name, file === preloadedFile ? preloaded : loadTransformer(file, transformerConfig));
      return isTsJest(transformer)
        ? check(name, loadTransformer(file, addAstTransformer(transformerConfig, config, options)))
        : transformer;
    };
  const loading = preloadedFile ? loadTransformer(preloadedFile, transformerConfig) : undefined;
  return loading instanceof Promise ? loading.then(finish) : finish(loading);
}

function check(name: string, loaded: Transformer | Promise<Transformer> | undefined): Transformer {
  if (loaded instanceof Promise)
    throw new Error(
      `unprivate: the Jest transformer "${name}" loads asynchronously.\n  Name it by an absolute path in "transform".`,
    );
  if (typeof loaded?.process === 'function' || typeof loaded?.processAsync === 'function') return loaded;
  throw new TypeError(
    `unprivate: "${name}" is not a Jest transformer.\n  It must export process(), processAsync() or createTransformer().`,
  );
}

function resolveTransformer(name: string, rootDir: string): string | undefined {
  const key = `${rootDir}\0${name}`;
  if (!resolved.has(key)) {
    const bundled = name === 'babel-jest' ? resolveFromJest(name, rootDir) : undefined;
    resolved.set(key, bundled ?? resolveFromRoot(name, rootDir));
  }
  return resolved.get(key);
}

/** Returns a promise only if the module has a top-level `await`, or if its `createTransformer` returns one. */
function loadTransformer(file: string, options: unknown): Transformer | Promise<Transformer> {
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
