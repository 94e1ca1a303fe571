import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/**
 * `fork()` repeats this process's flags, and Node looks for a preload from the child's working folder. If a test forks
 * in a temporary folder, `--import unprivate/node-test` is not found there. So the flags get the path of our entry.
 */
export function makePreloadsAbsolute(): void {
  const { execArgv } = process;
  for (const [index, text] of execArgv.entries()) {
    const [, prefix = '', entry] = /^(--import=|--require=)?(unprivate\/[\w-]+)$/.exec(text) ?? [];
    const file = entry && tryResolve(entry);
    const isImport = prefix === '--import=' || (!prefix && execArgv[index - 1] === '--import');
    if (file) execArgv[index] = prefix + (isImport ? pathToFileURL(file).href : file);
  }
}

function tryResolve(entry: string): string | undefined {
  try {
    return createRequire(path.resolve('package.json')).resolve(entry);
  } catch {
    return undefined;
  }
}
