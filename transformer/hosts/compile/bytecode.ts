/** Loading the compiler is most of the time of a run after a small edit, so its bytecode is cached too. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import type * as TS from 'typescript';
import type { Project } from '../project/project.js';

const compilers = new Map<string, typeof TS>();

export function useCompiler<T>({ compiler: { file, version }, cache }: Project, action: (ts: typeof TS) => T): T {
  const loaded = compilers.get(file) ?? (require.cache[file]?.exports as typeof TS | undefined);
  if (loaded) return action(loaded);
  const name = [file, process.version, process.arch].join();
  const { size, mtimeMs } = fs.statSync(file);
  const key = [version, size, mtimeMs].join();
  const cachedData = cache.read(name, key);
  const code = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new Script(code, { filename: file, cachedData });
  const module = { exports: {} as typeof TS };
  script.runInThisContext()(module.exports, createRequire(file), module, file, path.dirname(file));
  compilers.set(file, module.exports);
  const result = action(module.exports);
  // After a first file, so that it holds the functions that compiling needs. A first run may be the only one, as in CI.
  if (cache.isUsed && (!cachedData || script.cachedDataRejected)) cache.write(name, key, script.createCachedData());
  return result;
}
