import type { FileFilterOptions } from '../../file-filter.js';

/** Options of the Vite plugin and the Jest transformer. They win over those in the tsconfig. */
export interface IntegrationOptions extends FileFilterOptions {
  /**
   * Path of the tsconfig, relative to the runner's root.
   * @defaultValue `UNPRIVATE_TSCONFIG`, else the nearest tsconfig.test.json or tsconfig.json
   */
  tsconfig?: string;
}
