/** `["unprivate/jest", { transformer }]`: rewrites a file, and passes it on to the project's own transformer. */
import { digest } from '../shared/cache.js';
import type { IntegrationOptions } from '../shared/options.js';
import { rewriteKey } from '../shared/rewrite-file.js';
import { NO_COMPILER, preloadTransformer, type GetTransformer } from './load-transformer.js';
import { openProject } from './open-project.js';
import { startRewrite, type RewriteStep } from './rewrite-step.js';
import { withOwnKeys } from './ts-jest-cache.js';
import type { TransformEntry, Transformer, TransformOptions } from './types.js';

/** Returns a promise only if the project's transformer loads asynchronously, since early Jest 29 awaits none. */
export function wrapTransformer(
  entry: TransformEntry | false,
  options: IntegrationOptions,
): Transformer | Promise<Transformer> {
  if (entry === false) return createWrapper(() => NO_COMPILER, {}, options);
  const [name, transformerConfig = {}] = Array.isArray(entry) ? entry : [entry];
  const wrap = (getTransformer: GetTransformer): Transformer =>
    createWrapper(getTransformer, transformerConfig, options);
  const preloaded = preloadTransformer(name, transformerConfig, options);
  return preloaded instanceof Promise ? preloaded.then(wrap) : wrap(preloaded);
}

function createWrapper(
  getTransformer: GetTransformer,
  transformerConfig: unknown,
  options: IntegrationOptions,
): Transformer {
  let loaded: Transformer | undefined;
  const inner = ({ config }: TransformOptions): Transformer => (loaded ??= getTransformer(config));

  /** The options that the project's transformer would get from Jest. */
  const forward = (given: TransformOptions): TransformOptions => ({ ...given, transformerConfig });

  const rewrite = (source: string, file: string, given: TransformOptions): RewriteStep =>
    startRewrite(openProject(given.config.rootDir, options), inner(given), source, file, given);

  function combineKeys(theirs: string | undefined, source: string, file: string, given: TransformOptions): string {
    const ours = rewriteKey(openProject(given.config.rootDir, options), file);
    // For a transformer with no key, Jest makes one from these and the file's name, which ours has.
    const parts = theirs ? [theirs] : [source, given.configString, String(given.instrument)];
    return digest(ours, String(given.collectCoverage), ...parts).toString('hex');
  }

  return {
    // Jest reads this after it has called `process`.
    get canInstrument() {
      return loaded?.canInstrument;
    },
    getCacheKey(source, file, given) {
      const theirs = withOwnKeys(() => inner(given).getCacheKey?.(source, file, forward(given)));
      return combineKeys(theirs, source, file, given);
    },
    async getCacheKeyAsync(source, file, given) {
      const hook = inner(given).getCacheKeyAsync ? 'getCacheKeyAsync' : 'getCacheKey';
      const theirs = await withOwnKeys(() => inner(given)[hook]?.(source, file, forward(given)));
      return combineKeys(theirs, source, file, given);
    },
    process(source, file, given) {
      if (!inner(given).process) {
        throw new Error(
          `unprivate: the Jest transformer for ${file} has only processAsync().\n  Load the file with import, not require().`,
        );
      }
      const { input, finish } = rewrite(source, file, given);
      return finish(inner(given).process!(input, file, forward(given)));
    },
    async processAsync(source, file, given) {
      const hook = inner(given).processAsync ? 'processAsync' : 'process';
      const { input, finish } = rewrite(source, file, given);
      return finish(await inner(given)[hook]!(input, file, forward(given)));
    },
  };
}
