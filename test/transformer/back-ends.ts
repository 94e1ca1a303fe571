import path from 'node:path';
import ts from 'typescript';
import { createTransformer } from 'unprivate/transformer';
import { root } from '../support/project.js';

// Users reach the text back end only through a runner.
export const { rewriteSource } = require(path.join(root, 'dist/transformer/rewrite/rewrite-source.js'));

/** Compiles with tsc, and the syntax-tree back end unless `plain`. Options are written as in a tsconfig. */
export function tree(source, { plain = false, modules, fileName = 'module.ts', ...compilerOptions } = {}) {
  return ts.transpileModule(source, {
    fileName,
    compilerOptions: { target: 'es2022', module: 'commonjs', ...compilerOptions },
    transformers: { before: plain ? [] : [createTransformer({ typescript: ts, modules })] },
  }).outputText;
}

/** Puts the text back end ahead of a compiler. The result takes the same arguments as `tree`. */
export function afterRewrite(compile) {
  return (source, { plain = false, modules, names, ...given } = {}) => {
    const options = { fileName: 'module.ts', target: 'es2022', module: 'commonjs', ...given };
    const rewritten = plain ? undefined : rewriteSource(source, path.resolve(options.fileName), { modules, names });
    return compile(rewritten?.code ?? source, options);
  };
}

export const text = afterRewrite((source, { fileName, target, module, ...compilerOptions }) => {
  const format = module === 'commonjs' ? 'cjs' : 'esm';
  const loader = path.extname(fileName).slice(1);
  const { code } = require('esbuild').transformSync(source, {
    loader,
    target,
    format,
    logLevel: 'silent',
    tsconfigRaw: { compilerOptions },
  });
  return format === 'cjs' ? withModuleObject(code) : code;
});

/** `evaluate` provides only `exports`, and esbuild assigns to `module.exports`. */
function withModuleObject(code) {
  const copy = 'Object.defineProperties(exports, Object.getOwnPropertyDescriptors(value))';
  return `"use strict"; const module = { set exports(value) { ${copy}; } }; ${code}`;
}

export const BACK_ENDS = { 'the syntax-tree back end': tree, 'the text back end': text };
