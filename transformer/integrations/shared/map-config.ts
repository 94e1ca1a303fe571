/**
 * Changes what a runner's config file exports, which is a config, a promise of one, or a function that returns
 * either. The result is of the same kind.
 */
export function mapConfig<Config extends object>(exported: unknown, change: (config: Config) => Config): unknown {
  if (typeof exported === 'function') return (...args: unknown[]) => mapConfig(exported(...args), change);
  if (exported instanceof Promise) return exported.then((config) => mapConfig(config, change));
  if (typeof exported === 'object' && exported !== null && !Array.isArray(exported)) return change(exported as Config);
  throw new TypeError(
    `unprivate: withUnprivate() got ${Array.isArray(exported) ? 'an array' : String(exported)}.\n` +
      '  Pass it the whole config: an object, a promise of one, or a function that returns one.',
  );
}
