import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import transformer from 'unprivate/jest';
import { Project } from '../../support/project.js';

/** A project with no TypeScript of its own, compiled in this process through the Jest transformer, which is a plain function. */
export class CompiledProject extends Project {
  constructor(
    files,
    readonly options = {},
  ) {
    super();
    this.write({ 'package.json': {}, 'node_modules/.keep': '', ...files });
  }

  compile(file) {
    const settings = { config: { rootDir: this.dir }, transformerConfig: this.options };
    return transformer.process(this.read(file), this.path(file), settings).code;
  }

  /** Runs a file and returns its exports. */
  load(file, modules = {}) {
    const exports = {};
    const load = (name) => modules[name] ?? createRequire(__filename)(name);
    compileFunction(this.compile(file), ['exports', 'require', 'jest'])(exports, load, modules.jest);
    return exports;
  }

  /** Those of the files that the transformer changes. */
  transformed(files) {
    return files.filter((file) => this.compile(file).includes('__unprivate'));
  }
}
