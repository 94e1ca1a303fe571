import type * as TS from 'typescript';
import { createFileFilter, createModuleFilter, type FileFilterOptions } from './file-filter.js';
import { rewriteTree } from './rewrite/tree/rewrite-tree.js';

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
  const ts = options.typescript ?? (require('typescript') as typeof TS);
  if (typeof ts.visitEachChild !== 'function') {
    throw new Error(
      `unprivate: TypeScript ${ts.version} has no compiler API to plug a transformer into.\n` +
        '  Compile the tests with "unprivate build", or run them through unprivate/register, /vite or /jest.',
    );
  }
  const createFilter = createFileFilter(options);
  const createModules = createModuleFilter(options);
  return (context) => {
    const isModule = createModules(context.getCompilerOptions());
    const accepts = createFilter(context.getCompilerOptions());
    return (file) =>
      ts.isSourceFile(file) && !file.isDeclarationFile && accepts(file.fileName)
        ? rewriteTree(ts, context, file, isModule(file.fileName))
        : file;
  };
}

/** The plugin that ts-patch and ttypescript load for `{ "transform": "unprivate/transformer" }`. */
export function plugin(
  _program?: TS.Program,
  config: FileFilterOptions = {},
  extras: { ts?: typeof TS } = {},
): TS.TransformerFactory<TS.SourceFile> {
  const { include, exclude, modules } = config;
  return createTransformer({ include, exclude, modules, typescript: extras.ts });
}
