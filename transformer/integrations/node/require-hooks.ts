/** The hooks for `require`. They hand the rewritten source to the loader that has the extension, or compile it. */
import NodeModule from 'node:module';
import path from 'node:path';
import { isDependency, isFile, isJavaScript, needsCompiler, removeQuery } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { readSource, redecode } from '../shared/read-source.js';
import { compileForNode, rewriteForNode } from './code-to-run.js';
import { isFacade } from './commonjs-facade.js';
import { handOver } from './hand-over.js';
import { hasSynchronousHooks } from './install-import-hooks.js';
import { findRerunUrl, sendMochaToImport } from './mocha-es-modules.js';
import { chooseFormat, findDeclaredFormat } from './module-format.js';
import { isRequireLoaderPresent, hasStripTypesFlag, isStrippedByNode } from './other-loaders.js';
import { findAfterFailure, findModule, resolvesFor } from './resolve.js';
import { isTscOutput } from './tsc-output/find-sources.js';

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
  /** To be called when the loaders have read the file, before its code runs. */
  endSubstitution?(): void;
}

const states = new WeakMap<Loading, LoadState>();

/** The files that another loader has compiled. It resolves their imports too. */
const compiledByOthers = new Set<string>();

export function installRequireHooks(project: Project): void {
  const hasOtherHandler = hookExtensions(project);
  hookLoad(project, hasOtherHandler);
  hookCompile(project);
  if (!hasStripTypesFlag) hookResolveFilename(project);
}

/** Takes the extensions that no loader has. Returns the test of whether another handler comes first for a file. */
function hookExtensions(project: Project): (file: string) => boolean {
  const ours = new Map<string, Handler | undefined>();
  const isOursFirst = (extension: string): boolean =>
    ours.has(extension) && ours.get(extension) === handlerOf(extension);

  // Handlers that compile nothing are common for `.js`. Looking for a loader is slow, so it is done once for each.
  const compilers = new WeakMap<Handler, boolean>();
  function hasLoader(extension: string): boolean {
    const handler = handlerOf(extension)!;
    if (!compilers.has(handler)) compilers.set(handler, isRequireLoaderPresent());
    return compilers.get(handler)!;
  }

  // tsx takes `.cts` and `.mts` through its handler for `.js`.
  const goesToJsHandler = (file: string): boolean => !needsCompiler(file) || /\.[cm]ts$/.test(file);

  for (const extension of hasStripTypesFlag ? ['.tsx', '.jsx'] : ['.ts', '.tsx', '.cts', '.mts', '.jsx']) {
    // nyc defines a getter for each extension, and wraps whatever handler is set later.
    const isWrapperOnly = Object.getOwnPropertyDescriptor(Module._extensions, extension)?.get !== undefined;
    if (handlerOf(extension) && (!isWrapperOnly || isRequireLoaderPresent())) continue;
    Module._extensions[extension] = (module, file) => {
      // A loader that came later has wrapped `_compile`, and calls us only to read the file.
      if (!isOursFirst(extension) && hasLoader(extension)) return void module._compile(readSource(file), file);
      if (goesToJsHandler(file) && hasLoader('.js')) return handlerOf('.js')!(module, file);
      states.get(module)?.endSubstitution?.();
      const [code, format] = prepare(project, module, file, readSource(file));
      module._compile(code, file, format);
    };
    ours.set(extension, handlerOf(extension));
  }
  return (file) =>
    (needsCompiler(file) && !isOursFirst(path.extname(file))) || (goesToJsHandler(file) && hasLoader('.js'));
}

function handlerOf(extension: string): Handler | undefined {
  return Module._extensions[extension];
}

/** Runs ahead of every extension handler, so the order in which loaders were registered does not matter. */
function hookLoad(project: Project, hasOtherHandler: (file: string) => boolean): void {
  const { load } = Module.prototype;
  Module.prototype.load = function (name): void {
    const file = removeQuery(name);
    const isCode = needsCompiler(file) || (isJavaScript(file) && isOurs(project, file));
    const isOthers = isCode && hasOtherHandler(file);
    if (!(isOthers || (isCode && isTscOutput(project, file))) || !isFile(file)) return load.call(this, name);
    if (isOthers) compiledByOthers.add(name);
    const source = readSource(file);
    const { text, isRewritten, finish, end } = handOver(project, file, source);
    states.set(this, {
      isFinal: !needsCompiler(file) && (isRewritten || !isOthers),
      handedOver: text,
      endSubstitution: end,
    });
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
    const { isFinal, handedOver, endSubstitution } = states.get(this) ?? {};
    endSubstitution?.();
    const isTypeScript = needsCompiler(file);
    if (!isTypeScript && !(isJavaScript(file) && isOurs(project, file))) return compile.call(this, text, file, ...rest);
    if (!hasSynchronousHooks && !isTypeScript) sendMochaToImport(this, file, text);
    let [code, format] = [text, rest[0]];
    // A loader can have the extension and still pass over a file.
    const isUntouched = isFacade(text) || text === handedOver;
    if (!isFinal && (isUntouched || (!isTypeScript && handedOver === undefined))) {
      const [prepared, chosen = format] = prepare(
        project,
        this,
        file,
        isUntouched ? readSource(file) : redecode(text, file),
      );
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
