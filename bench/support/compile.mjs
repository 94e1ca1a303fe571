/** Compiles one TypeScript file to CommonJS, with the transformer unless `plain`. */
export async function compile(source, { plain = false, target = 'es2022' } = {}) {
  const { default: ts } = await import('typescript');
  const { createTransformer } = await import('unprivate/transformer');
  const transformers = { before: plain ? [] : [createTransformer({ typescript: ts })] };
  return ts.transpileModule(source, { compilerOptions: { target, module: 'commonjs' }, transformers }).outputText;
}

/** Runs CommonJS code that requires nothing, and returns its exports. */
export function evaluate(code) {
  const exports = {};
  new Function('exports', code)(exports);
  return exports;
}
