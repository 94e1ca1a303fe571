/**
 * Loads this package's files past the project's loader. They need no compiling, but tsx 4 would scan each for ES module
 * syntax, which adds a fifth to a short test run: see `isESM` in
 * https://github.com/privatenumber/tsx/blob/master/src/cjs/api/module-extensions.ts.
 */
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';

/** Makes one of our modules load our other files directly, and those in turn. */
export function skipLoadersBelow(parent: NodeJS.Module, file: string): void {
  parent.require = (id: string): unknown => {
    const isOwnFile = id.startsWith('.') && id.endsWith('.js');
    return isOwnFile ? requireOwnCode(path.resolve(file, '..', id), parent) : Module.prototype.require.call(parent, id);
  };
}

export function requireOwnCode(file: string, parent: NodeJS.Module): unknown {
  const cached = require.cache[file];
  if (cached) return cached.exports;
  const own = new Module(file, parent) as NodeJS.Module & { _compile(code: string, file: string): void };
  own.filename = file;
  own.paths = module.paths;
  skipLoadersBelow(own, file);
  require.cache[file] = own;
  try {
    own._compile(fs.readFileSync(file, 'utf8'), file);
  } catch (error) {
    delete require.cache[file];
    throw error;
  }
  own.loaded = true;
  return own.exports;
}
