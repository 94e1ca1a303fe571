import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { OWN_CODE } from '../../installed-package.js';

/**
 * Loads a module of this package, and those that it requires in turn, past the project's loader. Ours need no
 * compiling, and having tsx look at each of them would add a tenth to a short test run.
 */
export function requireOwnCode(file: string, parent: NodeJS.Module): unknown {
  const cached = require.cache[file];
  if (cached) return cached.exports;
  const own = new Module(file, parent) as NodeJS.Module & { _compile(code: string, file: string): void };
  own.filename = file;
  own.paths = module.paths;
  own.require = (id: string): unknown => {
    const target = id.startsWith('.') ? path.resolve(file, '..', id) : id;
    const isOwn = target.startsWith(OWN_CODE) && target.endsWith('.js');
    return isOwn ? requireOwnCode(target, own) : Module.prototype.require.call(own, id);
  };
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
