/**
 * With `--test-isolation=none`, Node loads all test files into one process and then runs their tests. Each file gets
 * a scope, so that what its top level sets up is seen by its own tests alone. Node 22 to 26 name the file that is
 * loading in the `entryFile` of the root test, and each test inherits that.
 * https://github.com/nodejs/node/blob/v24.24.0/lib/internal/test_runner/runner.js (run)
 */
import { rootScope, type Scope } from '../../../scope/scope.js';
import { endUnobserved } from './end-unobserved.js';
import { startScope } from './scopes.js';

interface Test {
  readonly entryFile?: string | null;
  readonly parent: Test | null;
  readonly finished: boolean;
  readonly subtests: Test[];
}

const scopes = new Map<unknown, Scope>();

/** The flag is `--experimental-test-isolation` in Node 22. Its value may follow `=`, or be the next argument. */
export function runsFilesInOneProcess(): boolean {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  return process.execArgv.includes('--test') && /test-isolation[= ]none\b/.test(flags);
}

export function followFiles(root: Test): void {
  let loading = root.entryFile;
  Object.defineProperty(root, 'entryFile', {
    configurable: true,
    enumerable: true,
    get: () => loading,
    set(file: string | null) {
      // The scope that is running owns what is set up, so that of the last file pauses until its tests start.
      rootScope.running.delete(scopes.get(loading)!);
      loading = file;
      if (file) scopes.set(file, startScope('suite', ''));
    },
  });
}

/** The scope around a top-level test that is starting. */
export function enterFile({ entryFile }: Test): Scope {
  const scope = scopes.get(entryFile);
  if (!scope || scope.ended) return rootScope;
  rootScope.running.add(scope);
  return scope;
}

/** Ends the file of a top-level test that has finished, if it was the last. For the root test, ends all files. */
export function leaveFile(test: Test): void {
  if (scopes.size === 0) return;
  const isWaiting = (other: Test): boolean => other !== test && !other.finished && other.entryFile === test.entryFile;
  if (test.parent?.subtests.some(isWaiting)) return;
  for (const [file, scope] of scopes) {
    if (scope.ended || (test.parent && file !== test.entryFile)) continue;
    rootScope.running.add(scope);
    endUnobserved(scope);
  }
}
