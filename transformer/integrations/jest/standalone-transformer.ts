/** Plain `"unprivate/jest"`: rewrites a file and compiles it with TypeScript, for a project with no other compiler. */
import { digest } from '../shared/cache.js';
import { compile, keyOf } from '../shared/fallback-compiler/compile.js';
import type { Job } from '../shared/fallback-compiler/job.js';
import type { IntegrationOptions } from '../shared/options.js';
import type { Project } from '../shared/project/project.js';
import { redecode } from '../shared/read-source.js';
import { openProject } from './open-project.js';
import type { TransformOptions, TransformResult } from './types.js';

function prepare(text: string, file: string, options: TransformOptions): [Project, Job] {
  const { config, supportsStaticESM, transformerConfig = {} } = options;
  const project = openProject(config.rootDir, transformerConfig as IntegrationOptions);
  const format = supportsStaticESM ? 'module' : 'commonjs';
  return [project, { file, source: redecode(text, file), format, runner: 'jest' }];
}

export function transform(text: string, file: string, options: TransformOptions): TransformResult {
  const { code, map } = compile(...prepare(text, file, options));
  // Coverage ignores a map that is given as text.
  return { code, map: map ? (JSON.parse(map) as object) : undefined };
}

export function getCacheKey(text: string, file: string, options: TransformOptions): string {
  const key = keyOf(...prepare(text, file, options));
  return digest(key, options.configString, String(options.instrument)).toString('hex');
}
