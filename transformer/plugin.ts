import type * as TS from 'typescript';
import { createPhaseCheck } from './after-phase.js';
import type { FileFilterOptions } from './file-filter.js';
import { createPlanner } from './file-plan.js';
import { emitStaleFiles } from './incremental/emit-stale-files.js';
import { createStamper } from './incremental/stamp.js';
import { createTreeTransformer } from './tree-transformer.js';

/** Options of the transformer. In a tsconfig they stand beside `transform`. */
export interface TransformerOptions extends FileFilterOptions {
  /**
   * The compiler that will run the transformer. Syntax kinds differ between versions, so it must be the same one.
   * @defaultValue the `typescript` package
   */
  typescript?: typeof TS;
}

/**
 * Makes the transformer for the `before` list of any compiler API call. It needs no `Program`.
 * @example
 * ts.transpileModule(source, { transformers: { before: [createTransformer({ typescript: ts })] } });
 */
export function createTransformer(options: TransformerOptions = {}): TS.TransformerFactory<TS.SourceFile> {
  return createTreeTransformer(options.typescript ?? loadTypeScript(), createPlanner(options));
}

/** The plugin that ts-patch and ttypescript load for `{ "transform": "unprivate/transformer" }`. */
export function plugin(
  program?: TS.Program,
  config: FileFilterOptions = {},
  extras: { ts?: typeof TS; library?: string } = {},
): TS.TransformerFactory<TS.SourceFile> {
  const ts = extras.ts ?? loadTypeScript();
  const planner = createPlanner(config);
  // Under another `type`, the first argument of a plugin is not a program.
  const options = program?.getCompilerOptions?.() ?? {};
  // ts-patch says whether it serves tsc or a loader, which writes no files. ttypescript does not say.
  const mayBeTsc = extras.ts !== undefined && (extras.library ?? 'tsc') === 'tsc';
  const stamp = mayBeTsc ? createStamper(ts, options) : undefined;
  if (program && stamp) emitStaleFiles(ts, program);
  return createTreeTransformer(ts, planner, { stamp, check: createPhaseCheck(ts, options) });
}

function loadTypeScript(): typeof TS {
  return require('typescript') as typeof TS;
}
