/** ts-jest gets the rewrite as an AST transformer. It then checks the types of the source as the user wrote it. */
import path from 'node:path';
import type * as TS from 'typescript';
import type { IntegrationOptions } from '../shared/options.js';
import { openProject } from './open-project.js';
import type { Transformer, TransformOptions } from './types.js';

interface TsJestOptions {
  astTransformers?: { before?: (string | { path: string; options?: object })[] };
}

/** What ts-jest calls for an entry of `astTransformers`. */
export function factory(
  { configSet }: { configSet: { compilerModule: unknown; rootDir: string } },
  options: IntegrationOptions = {},
): (context: any) => (file: any) => any {
  const { createFileTransformer } =
    require('../shared/file-transformer.js') as typeof import('../shared/file-transformer.js');
  return createFileTransformer(openProject(configSet.rootDir, options), configSet.compilerModule as typeof TS);
}

/** Also true of a transformer that extends ts-jest's, as that of jest-preset-angular does. */
export function isTsJest(transformer: Transformer): boolean {
  for (let type = Object.getPrototypeOf(transformer) as object | null; type; type = Object.getPrototypeOf(type)) {
    if (type.constructor?.name === 'TsJestTransformer') return true;
  }
  return false;
}

/** Returns the options of ts-jest with our AST transformer added, unless they already name it. */
export function addAstTransformer(
  given: unknown,
  config: TransformOptions['config'],
  options: IntegrationOptions,
): object {
  // ts-jest still reads options from `globals`, and the `astTransformers` that we return would replace those.
  const { astTransformers = {} }: TsJestOptions = { ...(config.globals?.['ts-jest'] as object), ...(given as object) };
  const { before = [] } = astTransformers;
  const isListed = before.some((entry) => (typeof entry === 'string' ? entry : entry.path) === 'unprivate/jest');
  const ours = isListed ? [] : [{ path: path.join(__dirname, 'index.js'), options }];
  return { ...(given as object), astTransformers: { ...astTransformers, before: [...before, ...ours] } };
}
