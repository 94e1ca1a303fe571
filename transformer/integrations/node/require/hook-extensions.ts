import path from 'node:path';
import { needsCompiler } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';
import { readSource } from '../../shared/read-source.js';
import { hasStripTypesFlag, isRequireLoaderPresent } from '../other-loaders.js';
import { loadStates, Module, type Handler } from './loading.js';
import { prepareCode } from './prepare-code.js';

const ourHandlers = new Map<string, Handler | undefined>();

/** Whether a loader was present when each handler was first seen. Looking for one is slow. */
const handlersOfLoaders = new WeakMap<Handler, boolean>();

/** Takes the extensions that no loader has, and compiles their files. */
export function hookExtensions(project: Project): void {
  const extensions = hasStripTypesFlag ? ['.tsx', '.jsx'] : ['.ts', '.tsx', '.cts', '.mts', '.jsx'];
  for (const extension of extensions.filter(isFree)) {
    Module._extensions[extension] = (module, file) => {
      // A loader that came later has wrapped `_compile`, and calls us only to read the file.
      if (!isOursFirst(extension) && hasLoader(extension)) return void module._compile(readSource(file), file);
      if (goesToJsLoader(file)) return Module._extensions['.js']!(module, file);
      loadStates.get(module)?.endSubstitution?.();
      const { code, format } = prepareCode(project, module, file, readSource(file));
      module._compile(code, file, format);
    };
    ourHandlers.set(extension, Module._extensions[extension]);
  }
}

/** Whether a handler other than ours comes first for a file. */
export function hasOtherHandler(file: string): boolean {
  const isExtensionTaken = needsCompiler(file) && !isOursFirst(path.extname(file));
  return isExtensionTaken || goesToJsLoader(file);
}

function isFree(extension: string): boolean {
  if (!Module._extensions[extension]) return true;
  // nyc 17 and 18 define a getter for each extension, which wraps whatever handler is set later.
  // https://unpkg.com/append-transform@2.0.0/index.js
  const isWrapperOnly = Object.getOwnPropertyDescriptor(Module._extensions, extension)?.get !== undefined;
  return isWrapperOnly && !isRequireLoaderPresent();
}

function isOursFirst(extension: string): boolean {
  return ourHandlers.has(extension) && ourHandlers.get(extension) === Module._extensions[extension];
}

/** Not every handler belongs to a loader: those that compile nothing are common for `.js`. */
function hasLoader(extension: string): boolean {
  const handler = Module._extensions[extension]!;
  if (!handlersOfLoaders.has(handler)) handlersOfLoaders.set(handler, isRequireLoaderPresent());
  return handlersOfLoaders.get(handler)!;
}

/** tsx 4 takes `.cts` and `.mts` through its handler for `.js`. */
function goesToJsLoader(file: string): boolean {
  const usesJsHandler = !needsCompiler(file) || /\.[cm]ts$/.test(file);
  return usesJsHandler && hasLoader('.js');
}
