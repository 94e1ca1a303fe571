import ts from 'typescript';
import { createTransformer } from 'unprivate/transformer';

/** Compiles one file, with the transformer unless `plain`. Options are written as in a tsconfig. */
export function transpile(source, { plain = false, fileName = 'module.ts', ...compilerOptions } = {}) {
  return ts.transpileModule(source, {
    fileName,
    compilerOptions: { target: 'es2022', module: 'commonjs', ...compilerOptions },
    transformers: { before: plain ? [] : [createTransformer({ typescript: ts })] },
  }).outputText;
}

/** Compiles and runs one file, and returns its exports. */
export function load(source, options = {}) {
  return evaluate(transpile(source, options));
}

export function evaluate(code) {
  const exports = {};
  new Function('exports', 'require', code)(exports, require);
  return exports;
}
