/** Mocha loads spec files with `require`, also those that are ES modules. That needs help in two places. */
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { rescanTests } from '../../named-modules/index.js';
import type { Project } from '../shared/project/project.js';

/** The query that makes Node load a module again. The import hooks pass it on to the project's other modules. */
export const RERUN_QUERY = 'unprivate-rerun';

/**
 * Without synchronous hooks, the imports of a required ES module pass no hook. Mocha falls back on `import()` if
 * `require` throws, so this throws if Mocha is the caller.
 * @param javaScript - The source of a file whose format is not known yet.
 */
export function sendMochaToImport(module: NodeJS.Module, file: string, javaScript?: string): void {
  if (!/[\\/]mocha[\\/].*esm-utils/.test(module.parent?.filename ?? '')) return;
  if (javaScript !== undefined && isValidCommonJs(javaScript)) return;
  const error = Object.assign(new Error(`${file} is an ES module.`), { code: 'ERR_REQUIRE_ESM' });
  // If its import fails as well, Mocha reports this error in its place. So this one takes on the real cause.
  import(pathToFileURL(file).href).catch((cause: Partial<Error> | undefined) => {
    const { name, message = String(cause), stack = message } = cause ?? {};
    Object.assign(error, { code: undefined, name, message, stack }, cause);
  });
  throw error;
}

function isValidCommonJs(source: string): boolean {
  try {
    compileFunction(source.replace(/^#!.*/, ''), ['exports', 'require', 'module', '__filename', '__dirname']);
    return true;
  } catch {
    return false;
  }
}

let run = 0;
const loadedInRun = new Set<string>();

/**
 * `mocha --watch` empties `require.cache` between runs, but Node never unloads an ES module, so a rerun would find no
 * tests. On a rerun this returns the URL of a fresh copy of the spec file.
 */
export function findRerunUrl(module: NodeJS.Module, file: string): string | undefined {
  if (!isLoadedByWatcher(module)) return undefined;
  if (loadedInRun.has(file)) {
    run++;
    loadedInRun.clear();
  }
  loadedInRun.add(file);
  return run > 0 ? `${pathToFileURL(file).href}?${RERUN_QUERY}=${run}` : undefined;
}

let loading: 'never' | 'now' | 'earlier' = 'never';

/** Before the first spec file of a rerun loads, finds out again which modules the tests name. */
export function rescanOnRerun(project: Project, module: NodeJS.Module): void {
  if (loading === 'now' || !isLoadedByWatcher(module)) return;
  if (loading === 'earlier') rescanTests(project);
  loading = 'now';
  void Promise.resolve().then(() => (loading = 'earlier'));
}

/** The watcher loads all spec files in one synchronous loop: `loadFiles` in https://unpkg.com/mocha@10.0.0/lib/mocha.js */
function isLoadedByWatcher({ parent }: NodeJS.Module): boolean {
  return /[\\/]mocha[\\/]lib[\\/]mocha\.c?js$/.test(parent?.filename ?? '');
}
