/**
 * Runs the checks that no hook has run, so that an unmet expectation fails the run even if no runner's entry is loaded.
 * Those checks wait in the root scope. The exit code would do for all runners, but they ignore that of their workers.
 */
import { listCallerFiles } from '../../shared/call-sites.js';
import { suggest } from '../suggest.js';
import { atEndOfJestFile, atEndOfVitestFile, findJestSnapshots, findVitestFile } from './end-of-file.js';
import { isMochaWorker } from './mocha-worker.js';
import { warn } from './notes.js';
import { checkAtExit } from './process-exit.js';
import { rootScope, type TestEndTask } from './scope.js';

const EXPLANATION =
  "unprivate found this after the tests had ended. Load your runner's entry, such as unprivate/mocha, and it fails " +
  'the test at fault. "npx unprivate init" sets that up.';

/** The test files, or the process, whose end is watched. */
const watched = new WeakSet<object>();

/** The user's `finalize` callbacks. After the tests, the stubs and overrides that they count on may be gone. */
export const finalizers = new WeakSet<TestEndTask>();

/** Checks that only repeat an error which was thrown at a call, in case the code under test has swallowed it. */
export const repeats = new WeakSet<TestEndTask>();

let doHooksEndEachFile = false;

/** Jest, Vitest and Bun run no hook for a file whose tests are all filtered out. What such a file expects does not count. */
export function leaveChecksToHooks(): void {
  doHooksEndEachFile = true;
}

/** Call this when the root scope gets a check. */
export function watchForLeftoverChecks(): void {
  if (doHooksEndEachFile) return;
  const vitestFile = findVitestFile();
  const jestSnapshots = findJestSnapshots();
  const unit = vitestFile ?? jestSnapshots ?? rootScope;
  if (watched.has(unit)) return;
  watched.add(unit);

  if (vitestFile) {
    atEndOfVitestFile(vitestFile, () => {
      const { result } = vitestFile;
      const message = runLeftoverChecks();
      if (message) Object.assign(result!, { state: 'fail', errors: [...(result!.errors ?? []), { message }] });
    });
  } else if (jestSnapshots) {
    // Jest refuses to load a module once its tests are over, and a failure may need this one.
    suggest('', []);
    atEndOfJestFile(jestSnapshots, (save) => {
      const saved = save();
      throwLeftoverFailures();
      return saved;
    });
  } else if (isMochaWorker() && findMochaAfterHook()) {
    // Outside the body of a `describe`, the hook goes to the root suite, which is new for each file.
    void Promise.resolve().then(() => findMochaAfterHook()!(unprivate));
  } else if ('Deno' in globalThis) {
    // `deno test` 2.9 emits no `exit` event.
    (globalThis as unknown as EventTarget).addEventListener('unload', throwLeftoverFailures);
  } else if (!tryBunAfterAll()) checkAtExit(() => runLeftoverChecks(isExitedByScript() ? repeats : undefined));
}

/** A script with no runner that calls `process.exit()` has had the chance to catch each thrown error, and has judged. */
function isExitedByScript(): boolean {
  const caller = listCallerFiles(process.exit)[0];
  return caller !== undefined && caller === process.argv[1] && !caller.includes('node_modules');
}

/** A hook, which the runner reports by this name. Checks that come after it need another. */
function unprivate(): void {
  watched.delete(rootScope);
  throwLeftoverFailures();
}

/** `bun test` 1.3 to 1.5 emit no `exit` event. Inside a test, their `afterAll` runs after that test. */
function tryBunAfterAll(): boolean {
  if (!('Bun' in globalThis)) return false;
  try {
    (process.getBuiltinModule('bun:test') as { afterAll(hook: () => void): void }).afterAll(unprivate);
    return true;
  } catch {
    // This is `bun run`.
    return false;
  }
}

function findMochaAfterHook(): ((hook: () => void) => void) | undefined {
  return Reflect.get(globalThis, 'after') ?? Reflect.get(globalThis, 'suiteTeardown');
}

function throwLeftoverFailures(): void {
  const message = runLeftoverChecks();
  if (message) throw Object.assign(new Error(message), { stack: message });
}

/** Returns the text of the failures, if there are any. */
function runLeftoverChecks(ignored?: WeakSet<TestEndTask>): string | undefined {
  const tasks = rootScope.checks.splice(0).filter((task) => !ignored?.has(task));
  const checks = tasks.filter((task) => !finalizers.has(task));
  if (checks.length < tasks.length) {
    warn("A finalize() callback never ran. Call finalize() inside a test, with your runner's entry loaded.");
  }
  const failures = checks.flatMap((check) => {
    try {
      check();
      return [];
    } catch (error) {
      return (error as Error | undefined)?.stack ?? String(error);
    }
  });
  return failures.length > 0 ? [...failures, EXPLANATION].join('\n\n') : undefined;
}
