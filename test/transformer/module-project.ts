import { pathToFileURL } from 'node:url';
import { Project } from '../support/project.js';
import { afterRewrite, tree } from './back-ends.js';

const esbuild = afterRewrite((source, { fileName, target, module }) => {
  const options = {
    target,
    loader: fileName.split('.').at(-1),
    jsxFactory: 'h',
    format: module === 'commonjs' ? 'cjs' : 'esm',
    logLevel: 'silent',
  };
  return require('esbuild').transformSync(source, options).code;
});

/** Each back end, for each kind of module. */
export const SET_UPS = Object.entries({ 'syntax-tree': tree, text: esbuild }).flatMap(([name, compile]) => [
  { title: `ES modules through the ${name} back end`, compile, module: 'esnext' },
  { title: `CommonJS through the ${name} back end`, compile, module: 'commonjs' },
]);

/**
 * Compiled files on disk, which Node loads for real. Sources whose name starts with `uncovered` get no `modules`.
 * The option `names` lists the members that a test is to have named.
 */
export class ModuleProject extends Project {
  constructor({ compile, module }, sources, options = {}) {
    super();
    this.isCommonJs = module === 'commonjs';
    this.write({ 'package.json': { type: this.isCommonJs ? 'commonjs' : 'module' } });
    const naming = (options.names ?? []).map((name) => `onModule(computed).stub('${name}');`).join('\n');
    const tsconfig = naming ? { configFilePath: this.path('tsconfig.json') } : {};
    if (naming) this.write({ 'tsconfig.json': {}, 'naming.spec.js': naming });
    for (const [name, source] of Object.entries(sources)) {
      const settings = {
        fileName: this.path(name),
        module,
        allowJs: true,
        modules: !name.startsWith('uncovered'),
        ...tsconfig,
        ...options,
      };
      this.write({ [name.replace(/tsx?$/, 'js')]: compile(source, settings) });
    }
  }

  async load(name) {
    return this.isCommonJs ? require(this.path(name)) : import(pathToFileURL(this.path(name)).href);
  }

  /** Evaluates a file again, as a runner's `resetModules()` does. */
  async reload(name) {
    delete require.cache[this.path(name)];
    return this.isCommonJs
      ? require(this.path(name))
      : import(`${pathToFileURL(this.path(name)).href}?${Math.random()}`);
  }
}
