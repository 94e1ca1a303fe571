/** The hooks for `require`. They hand the rewritten source to the loader that has the extension, or compile it. */
import NodeModule from 'node:module';
import path from 'node:path';
import { isDependency, isFile, isJavaScript, needsCompiler, removeQuery } from '../paths.js';
import type { Project } from '../project/project.js';
import { readSource, redecode } from '../read-source.js';
import { isTscOutput } from '../tsc-output/find-sources.js';
import { isFacade } from './commonjs-facade.js';
import { handOver } from './hand-over.js';
import { hasSynchronousHooks } from './install-import-hooks.js';
import { findRerunUrl, sendMochaToImport } from './mocha.js';
import { chooseFormat, findDeclaredFormat } from './module-format.js';
import { isRequireLoaderPresent, hasStripTypesFlag, isStrippedByNode } from './other-loaders.js';
import { compileForNode, rewriteForNode } from './prepare-code.js';
import { findAfterFailure, findModule, resolvesFor } from './resolve.js';

type Compile = (this: Loading, code: string, file: string, format?: string) => unknown;
type Handler = (module: Loading, file: string) => void;

interface Loading extends NodeJS.Module {
  load(file: string): void;
  _compile: Compile;
}

const Module = NodeModule as unknown as {
  prototype: Loading;
  _extensions: Record<string, Handler | undefined>;
  _resolveFilename(request: string, parent?: Loading, isMain?: boolean, options?: { paths?: string[] }): string;
};

/** What was decided for a module that is being loaded. */
interface LoadState {
  /** The code has come from us, though a coverage tool may have changed it since. */
  isFinal?: boolean;
  /** The text that another loader was given to compile. */
  handedOver?: string;
  /** Called when the loaders have read the file, before its code runs. */
  onCompile?(): void;
}

const states = new WeakMap<Loading, LoadState>();

/** The files that another loader has compiled. It resolves their imports too. */
const compiledByOthers = new Set<string>();

export function installRequireHooks(project: Project): void {
  const belongsToOther = hookExtensions(project);
  hookLoad(project, belongsToOther);
  hookCompile(project);
  if (!hasStripTypesFlag) hookResolveFilename(project);
}

/** Takes the extensions that no loader has. Returns the test of whether another loader has that of a file now. */
function hookExtensions(project: Project): (file: string) => boolean {
  const ours = new Map<string, Handler | undefined>([['.js', isRequireLoaderPresent() ? undefined : handlerOf('.js')]]);
  const compilers = new WeakMap<Handler, boolean>();

  function belongsToOther(file: string): boolean {
    const extension = needsCompiler(file) ? path.extname(file) : '.js';
    const handler = handlerOf(extension);
    // tsx takes `.cts` and `.mts` through its handler for `.js`.
    if (handler === ours.get(extension)) return /\.[cm]ts$/.test(file) && belongsToOther('.js');
    // A handler that was there before us, or one that a known loader has put on top of ours.
    if (handler && !compilers.has(handler)) compilers.set(handler, !ours.get(extension) || isRequireLoaderPresent());
    return !handler || compilers.get(handler)!;
  }

  for (const extension of hasStripTypesFlag ? ['.tsx', '.jsx'] : ['.ts', '.tsx', '.cts', '.mts', '.jsx']) {
    // nyc defines a getter for each extension, and wraps whatever handler is set later.
    const isWrapperOnly = Object.getOwnPropertyDescriptor(Module._extensions, extension)?.get !== undefined;
    if (handlerOf(extension) && (!isWrapperOnly || isRequireLoaderPresent())) continue;
    Module._extensions[extension] = (module, file) => {
      if (!belongsToOther(file)) {
        const [code, format] = prepare(project, module, file, readSource(file));
        module._compile(code, file, format);
      } else if (handlerOf(extension) === ours.get(extension)) handlerOf('.js')!(module, file);
      // The other loader has wrapped `_compile`, and called us to read the file.
      else module._compile(readSource(file), file);
    };
    ours.set(extension, handlerOf(extension));
  }
  return belongsToOther;
}

function handlerOf(extension: string): Handler | undefined {
  return Module._extensions[extension];
}

/** Runs ahead of every extension handler, so the order in which loaders were registered does not matter. */
function hookLoad(project: Project, belongsToOther: (file: string) => boolean): void {
  const { load } = Module.prototype;
  Module.prototype.load = function (name): void {
    const file = removeQuery(name);
    const isCode = needsCompiler(file) || (isJavaScript(file) && isOurs(project, file));
    const isOthers = isCode && belongsToOther(file);
    if (!(isOthers || (isCode && isTscOutput(project, file))) || !isFile(file)) return load.call(this, name);
    if (isOthers) compiledByOthers.add(name);
    const source = readSource(file);
    const { text, isRewritten, finish, end } = handOver(project, file, source);
    states.set(this, { isFinal: !needsCompiler(file) && (isRewritten || !isOthers), handedOver: text, onCompile: end });
    // Node does not read the file again if an `import` has done so.
    interceptCompile(this, (code) => (isFacade(code) || redecode(code, file) === source ? text : finish(code)));
    try {
      load.call(this, name);
    } finally {
      end();
      delete (this as Partial<Loading>)._compile;
    }
  };
}

/** Loaders wrap a module's `_compile`. This changes the code on its way into each of their wrappers. */
function interceptCompile(module: Loading, change: (code: string) => string): void {
  let current = module._compile;
  Object.defineProperty(module, '_compile', {
    configurable: true,
    set(wrapper: Compile) {
      current = wrapper;
    },
    get(): Compile {
      const compile = current;
      return function (code, ...rest) {
        return compile.call(this, change(code), ...rest);
      };
    },
  });
}

/** All that is required passes here last, whichever loader has read it. */
function hookCompile(project: Project): void {
  const { _compile: compile } = Module.prototype;
  Module.prototype._compile = function (text, file, ...rest): unknown {
    const { isFinal, handedOver, onCompile } = states.get(this) ?? {};
    onCompile?.();
    const isTypeScript = needsCompiler(file);
    if (!isTypeScript && !(isJavaScript(file) && isOurs(project, file))) return compile.call(this, text, file, ...rest);
    if (!hasSynchronousHooks && !isTypeScript) sendMochaToImport(this, file, text);
    let [code, format] = [text, rest[0]];
    // A loader can have the extension and still pass over a file.
    const isUncompiled = handedOver === undefined || text === handedOver;
    if (!isFinal && isUncompiled) {
      const source = isFacade(text) || text === handedOver ? readSource(file) : redecode(text, file);
      const [prepared, chosen = format] = prepare(project, this, file, source);
      [code, format] = [prepared, chosen];
    }
    const rerun = hasSynchronousHooks && format?.startsWith('module') && findRerunUrl(this, file);
    if (rerun) return compile.call(this, `import ${JSON.stringify(rerun)};`, rerun, 'module');
    return compile.call(this, code, file, format);
  };
}

/** The code and the format to give to Node, for a file that no other loader compiles. */
function prepare(project: Project, module: Loading, file: string, source: string): [code: string, format?: string] {
  states.set(module, { isFinal: true });
  if (needsCompiler(file) && isStrippedByNode(project, file, source)) {
    const declared = findDeclaredFormat(project, file);
    return [rewriteForNode(project, file, source) ?? source, declared ? `${declared}-typescript` : 'typescript'];
  }
  let format = chooseFormat(project, file, source);
  if (!format) return [rewriteForNode(project, file, source) ?? source];
  if (format === 'module' && !hasSynchronousHooks) {
    sendMochaToImport(module, file);
    format = 'commonjs';
  }
  compiledByOthers.delete(file);
  return [compileForNode(project, { file, source, format }), format];
}

function isOurs(project: Project, file: string): boolean {
  return !isDependency(file) || project.selects(file);
}

function hookResolveFilename(project: Project): void {
  const { _resolveFilename: resolve } = Module;
  Module._resolveFilename = function (request, parent, isMain, options): string {
    const from = parent?.filename;
    const next = (name: string): string => resolve.call(this, name, parent, isMain, options);
    if (!from || options?.paths || compiledByOthers.has(from) || !resolvesFor(project, from)) return next(request);
    try {
      return next(findModule(project, request, from, 'require') ?? request);
    } catch (error) {
      const found = findAfterFailure(project, error, from);
      if (!found) throw error;
      return next(found);
    }
  };
}
