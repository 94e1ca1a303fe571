/**
 * Before 29.4, Jest keeps one transformer for each path, so the last of our entries in `transform` gets the files of
 * them all. Each of our transformers therefore passes a file on to the one whose pattern it matches.
 * https://unpkg.com/@jest/transform@28.1.3/build/ScriptTransformer.js (loadTransformers)
 */
import type { Transformer, TransformOptions } from './types.js';

/** By the options of each entry, which Jest passes to `createTransformer` as they are in its config. */
const transformers = new WeakMap<object, Transformer>();

export function shareEntries(own: Transformer, ownOptions: object): Transformer {
  transformers.set(ownOptions, own);
  let latest = own;

  function choose(file: string, given: TransformOptions): [Transformer, TransformOptions] {
    const [, , options] = given.config.transform?.find(([pattern]) => new RegExp(pattern).test(file)) ?? [];
    const other = options === ownOptions ? undefined : transformers.get(options!);
    latest = other ?? own;
    return [latest, other ? { ...given, transformerConfig: options } : given];
  }

  return {
    // Jest reads this after it has called `process`.
    get canInstrument() {
      return latest.canInstrument;
    },
    getCacheKey(source, file, given) {
      const [transformer, options] = choose(file, given);
      return transformer.getCacheKey!(source, file, options);
    },
    async getCacheKeyAsync(source, file, given) {
      const [transformer, options] = choose(file, given);
      return (transformer.getCacheKeyAsync ?? transformer.getCacheKey!)(source, file, options);
    },
    process(source, file, given) {
      const [transformer, options] = choose(file, given);
      return transformer.process!(source, file, options);
    },
    async processAsync(source, file, given) {
      const [transformer, options] = choose(file, given);
      const result = await (transformer.processAsync ?? transformer.process!)(source, file, options);
      latest = transformer;
      return result;
    },
  };
}
