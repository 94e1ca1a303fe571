import NodeModule from 'node:module';
import type { ModuleFormat } from '../compile/job.js';
import { isJavaScript, needsCompiler } from '../paths.js';
import type { Project } from '../project/project.js';
import { readSource, redecode } from '../read-source.js';
import { isFacade } from './facade.js';
import { chooseFormat } from './format.js';
import { hasSynchronousHooks } from './hook-import.js';
import { compileForNode } from './load.js';
import { demandImport } from './require-esm.js';
import { findAfterFailure, findModule, resolvesFor } from './resolve.js';

interface Loading extends NodeJS.Module {
  _compile(code: string, file: string, format?: string): unknown;
}

const Module = NodeModule as unknown as {
  prototype: Loading;
  _extensions: Record<string, (module: Loading, file: string) => void>;
  _resolveFilename(request: string, parent?: Loading, isMain?: boolean, options?: { paths?: string[] }): string;
};

/** Modules whose code has come from us, though a coverage tool may have changed it since. */
const compiled = new WeakSet<Loading>();

function compileFile(project: Project, module: Loading, file: string, source: string): [string, ModuleFormat?] {
  let format = chooseFormat(project, file, source);
  if (format === 'module' && !hasSynchronousHooks) {
    demandImport(module, file);
    format = 'commonjs';
  }
  compiled.add(module);
  return [compileForNode(project, { file, source, format }), format];
}

/** Takes the extensions that need compiling, from whoever has them. */
export function claimExtensions(project: Project): void {
  for (const extension of ['.ts', '.tsx', '.cts', '.mts', '.jsx']) {
    Module._extensions[extension] = (module, file) => {
      const [code, format] = compileFile(project, module, file, readSource(file));
      module._compile(code, file, format);
    };
  }
}

/** All CommonJS passes here, whichever loader has read it. */
export function hookCompile(project: Project): void {
  const { _compile: compile } = Module.prototype;
  Module.prototype._compile = function (text, file, ...rest): unknown {
    if (compiled.has(this) || !(needsCompiler(file) || (isJavaScript(file) && isOurs(project, file)))) {
      return compile.call(this, text, file, ...rest);
    }
    // A loader that came after us has stripped the types, and `private` with them.
    const source = needsCompiler(file) || isFacade(text) ? readSource(file) : redecode(text, file);
    if (!hasSynchronousHooks && !needsCompiler(file)) demandImport(this, file, source);
    const [code, format = rest[0]] = compileFile(project, this, file, source);
    return compile.call(this, code, file, format);
  };
}

function isOurs(project: Project, file: string): boolean {
  return resolvesFor(file) || project.selects(file);
}

export function hookResolveFilename(project: Project): void {
  const { _resolveFilename: resolve } = Module;
  Module._resolveFilename = function (request, parent, isMain, options): string {
    const from = parent?.filename;
    const next = (name: string): string => resolve.call(this, name, parent, isMain, options);
    if (!from || options?.paths || !resolvesFor(from)) return next(request);
    try {
      return next(findModule(project, request, from) ?? request);
    } catch (error) {
      const found = findAfterFailure(error, from);
      if (!found) throw error;
      return next(found);
    }
  };
}
