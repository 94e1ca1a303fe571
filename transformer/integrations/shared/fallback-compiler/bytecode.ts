/** Loading the compiler is most of the time of a run after a small edit, so its bytecode is cached too. */
import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { Script } from 'node:vm';
import type * as TS from 'typescript';
import { Cache, chooseCacheFolder, digest } from '../cache.js';
import type { Project } from '../project/project.js';

/** V8 compiles a function when it is first called, so the bytecode is taken after this many files. */
const SAVE_AFTER = new Set([1, 10]);

interface Compiler {
  readonly ts: typeof TS;
  afterFile?(): void;
}

const compilers = new Map<string, Compiler>();

export function useCompiler<T>(project: Project, action: (ts: typeof TS) => T): T {
  const { file } = project.compiler;
  if (!compilers.has(file)) compilers.set(file, require.cache[file]?.loaded ? { ts: require(file) } : load(project));
  const { ts, afterFile } = compilers.get(file)!;
  const result = action(ts);
  afterFile?.();
  return result;
}

function load({ compiler: { file, version }, dir }: Project): Compiler {
  const bytes = fs.readFileSync(file);
  const cache = new Cache(findPrivateFolder(dir));
  const name = [version, process.version, process.arch].join();
  const key = digest(bytes).toString('hex');
  const cachedData = cache.read(name, key);
  const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const code = `(function (exports, require, module, __filename, __dirname) {${text}\n})`;
  // The name is part of the bytecode, which serves every copy of this version.
  const script = new Script(code, { filename: `typescript@${version}`, cachedData });
  const module = { exports: {} as typeof TS };
  script.runInThisContext()(module.exports, createRequire(file), module, file, path.dirname(file));
  if (cachedData && !script.cachedDataRejected) return { ts: module.exports };
  let files = 0;
  return {
    ts: module.exports,
    afterFile: () => void (SAVE_AFTER.has(++files) && cache.write(name, key, script.createCachedData())),
  };
}

/** V8 runs bytecode unchecked, so it is kept only in a folder that no other user can write to. */
function findPrivateFolder(projectDir: string): string | undefined {
  const user = process.getuid?.();
  const shared = path.join(os.tmpdir(), `unprivate-bytecode-${user ?? 'user'}`);
  const chosen = chooseCacheFolder(projectDir, shared);
  if (!chosen) return undefined;
  try {
    fs.mkdirSync(chosen, { recursive: true, mode: 0o700 });
    // A folder that the user names may be a link. In the temporary folder, anyone could have put one.
    const folder = chosen === shared ? chosen : fs.realpathSync(chosen);
    const stats = fs.lstatSync(folder);
    const isPrivate = user === undefined || (stats.isDirectory() && stats.uid === user && (stats.mode & 0o022) === 0);
    return isPrivate ? folder : undefined;
  } catch {
    return undefined;
  }
}
