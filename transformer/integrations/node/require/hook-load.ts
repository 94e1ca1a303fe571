/**
 * Gets the rewritten source to another loader, however that loader comes by the text of a file.
 * For `require('./cart.ts')`:
 *
 * 1. Node calls `module.load('cart.ts')`, which is our hook. It runs ahead of every extension handler, so the order in
 *    which the loaders were registered does not matter. We rewrite cart.ts, and call the real `load`.
 * 2. The loader's handler for `.ts` runs, in one of two ways:
 *    - tsx calls `fs.readFileSync('cart.ts')`. Until step 3, that call returns the rewritten text.
 *    - @babel/register wraps `module._compile`, and lets the next handler pass the text to its wrapper. If that is
 *      the file's own text, as when an `import` has read it earlier, we swap it for the rewritten one on its way in.
 * 3. The loader passes its JavaScript to Node's `_compile`, and hook-compile.ts ends the substitution. So when the
 *    module runs and reads its own source, it gets what is on the disk.
 */
import { isFile, isOwnCode, needsCompiler, removeQuery } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';
import { readSource, redecode } from '../../shared/read-source.js';
import { isFacade } from '../commonjs-facade.js';
import { handOver } from '../hand-over.js';
import { rescanOnRerun } from '../mocha-es-modules.js';
import { skipLoadersBelow } from '../require-own-code.js';
import { isTscOutput } from '../tsc-output/find-sources.js';
import { hasOtherHandler } from './hook-extensions.js';
import { compiledByOthers, isHandledFile, loadStates, Module, type Compile, type LoadingModule } from './loading.js';

export function hookLoad(project: Project): void {
  const { load } = Module.prototype;
  Module.prototype.load = function (name): void {
    const file = removeQuery(name);
    if (isOwnCode(file)) skipLoadersBelow(this, file);
    if (!isHandledFile(project, file)) return load.call(this, name);
    rescanOnRerun(project, this);
    const isForOtherLoader = hasOtherHandler(file);
    const needsHandOver = isForOtherLoader || isTscOutput(project, file);
    if (!needsHandOver || !isFile(file)) return load.call(this, name);
    if (isForOtherLoader) compiledByOthers.add(name);

    const source = readSource(file);
    const { text, isRewritten, finish, end } = handOver(project, file, source);
    const isFinal = !needsCompiler(file) && (isRewritten || !isForOtherLoader);
    loadStates.set(this, { isFinal, handedOver: text, endSubstitution: end });
    interceptCompile(this, (code) => {
      const isUncompiled = isFacade(code) || redecode(code, file) === source;
      return isUncompiled ? text : finish(code);
    });
    try {
      load.call(this, name);
    } finally {
      end();
      delete (this as Partial<LoadingModule>)._compile;
    }
  };
}

/** Loaders wrap a module's `_compile`. This changes the code on its way into each of their wrappers. */
function interceptCompile(module: LoadingModule, change: (code: string) => string): void {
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
