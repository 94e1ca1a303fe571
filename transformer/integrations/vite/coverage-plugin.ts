import { isRewritten } from '../../rewrite/helpers.js';
import { apply } from './apply.js';
import type { Plugin } from './types.js';

interface Vitest {
  config: { coverage: { enabled: boolean } };
  /** Set while coverage is on, which an editor can switch in the middle of a session. */
  coverageProvider?: unknown;
}

/** Keeps what the rewrite added out of coverage reports. It runs after the project's compiler. */
export function createCoveragePlugin(isActive: () => boolean): Plugin {
  let vitest: Vitest | undefined;
  // Some Vite servers are never told about Vitest, and there we cannot skip the work.
  const mayMeasure = (): boolean => !vitest || vitest.config.coverage.enabled || Boolean(vitest.coverageProvider);
  const plugin: Plugin = {
    name: 'unprivate:coverage',
    enforce: 'post',
    apply,
    configureVitest(context: { vitest: Vitest }) {
      vitest = context.vitest;
      // Vitest's module cache on disk is keyed by the names of the plugins.
      if (mayMeasure()) plugin.name += ':on';
    },
    transform: {
      handler(code) {
        if (!isActive() || !mayMeasure() || !isRewritten(code)) return undefined;
        const { separateAddedCode } =
          require('../shared/separate-added-code.js') as typeof import('../shared/separate-added-code.js');
        return separateAddedCode(code, this.getCombinedSourcemap());
      },
    },
  };
  return plugin;
}

/** The plugin must see the code after the last compiler has printed it, and before Istanbul adds its counters. */
export function moveBeforeInstrumenter(plugins: Plugin[], plugin: Plugin): void {
  const isInstrumenter = ({ name }: Plugin): boolean => name === 'vitest:coverage-transform';
  if (!plugins.some(isInstrumenter)) return;
  if (plugins.includes(plugin)) plugins.splice(plugins.indexOf(plugin), 1);
  plugins.splice(plugins.findIndex(isInstrumenter), 0, plugin);
}
