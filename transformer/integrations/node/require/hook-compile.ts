import { needsCompiler } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';
import { readSource, redecode } from '../../shared/read-source.js';
import { isFacade } from '../commonjs-facade.js';
import { hasSynchronousHooks } from '../install-import-hooks.js';
import { findRerunUrl, sendMochaToImport } from '../mocha-es-modules.js';
import { isHandledFile, loadStates, Module, type LoadingModule } from './loading.js';
import { prepareCode } from './prepare-code.js';

/** All that is required passes here last, whichever loader has read it. What nobody has compiled or rewritten, we do. */
export function hookCompile(project: Project): void {
  const { _compile: compile } = Module.prototype;
  Module.prototype._compile = function (text, file, ...rest): unknown {
    loadStates.get(this)?.endSubstitution?.();
    if (!isHandledFile(project, file)) return compile.call(this, text, file, ...rest);
    if (!hasSynchronousHooks && !needsCompiler(file)) sendMochaToImport(this, file, text);

    const source = findUnpreparedSource(this, file, text);
    const prepared = source === undefined ? undefined : prepareCode(project, this, file, source);
    const format = prepared?.format ?? rest[0];
    const rerun = hasSynchronousHooks && format?.startsWith('module') && findRerunUrl(this, file);
    if (rerun) return compile.call(this, `import ${JSON.stringify(rerun)};`, rerun, 'module');
    return compile.call(this, prepared?.code ?? text, file, format);
  };
}

/** Undefined if the text is ready to run. */
function findUnpreparedSource(module: LoadingModule, file: string, text: string): string | undefined {
  const { isFinal, handedOver } = loadStates.get(module) ?? {};
  if (isFinal) return undefined;
  // A loader can have the extension and still pass over a file.
  const isUntouched = isFacade(text) || text === handedOver;
  if (isUntouched) return readSource(file);
  const isPlainJavaScript = !needsCompiler(file) && handedOver === undefined;
  return isPlainJavaScript ? redecode(text, file) : undefined;
}
