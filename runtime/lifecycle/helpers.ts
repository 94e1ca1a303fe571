/** The lifecycle helpers. Each loads its implementation on first use, which keeps importing the package quick. */
import type { Constraint } from '../compare/constraint.js';
import { loadLate } from '../load-late.js';
import type { MemberName, MemberType } from '../reflect/member-types.js';
import type { StaleHint } from '../reflect/type-helpers.js';
import type { Class } from '../reflect/types.js';
import type { BackgroundTask, FileUrl, Restorer, RewrittenProperty, Skippable } from './types.js';

const restoring = (): typeof import('./_internals/restoring.js') =>
  loadLate(() => require('./_internals/restoring.js'));
const skipping = (): typeof import('./_internals/skipping.js') => loadLate(() => require('./_internals/skipping.js'));
const classes = (): typeof import('./_internals/classes.js') => loadLate(() => require('./_internals/classes.js'));

/** Runs `callback` at the end of the test, even one that failed. Callbacks run latest first, and may be async. */
export function finalize(callback: () => unknown): void {
  restoring().finalize(callback);
}

/**
 * Calls `setter` now, and again at the end of the test to undo that.
 * @param finalArguments - Default: what the first call returned, for a setter that returns the earlier value.
 * @example
 * restorer(process.chdir, ['/tmp'], [process.cwd()]);
 */
export function restorer<Args extends unknown[]>(
  setter: (...args: Args) => unknown,
  initialArguments: Readonly<Args>,
  finalArguments?: Readonly<Args>,
): Restorer {
  return restoring().restorer(setter, initialArguments, finalArguments);
}

/**
 * Changes a member of any visibility until the end of the test. On a class, the member is a static one.
 * @param rewriter - Gives the new value for the old. Without it nothing changes yet, but the value still comes back.
 * @example
 * rewriteProperty(Config, '#retries', () => 0);
 */
export function rewriteProperty<T extends object, K extends MemberName<T, unknown, StaleHint>>(
  target: T,
  name: K,
  rewriter?: (value: Known<MemberType<T, K>>) => MemberType<T, K>,
): RewrittenProperty<MemberType<T, K>> {
  return restoring().rewriteProperty(target, name, rewriter) as RewrittenProperty<MemberType<T, K>>;
}

type Known<Value> = unknown extends Value ? any : Value;

/**
 * Skips the test if it goes on to fail with such an error. The latest trap that fits wins. Needs `unprivate/mocha`.
 * @param matcher - A string is the error's name, its code or a part of its message.
 * @param replacement - An error to fail with, in place of skipping.
 */
export function trapThrowable(
  matcher: Class | string | RegExp | Constraint<any> | ((error: any) => unknown),
  replacement?: Error,
): void {
  skipping().trapThrowable(matcher, replacement);
}

/**
 * Returns an environment variable, or skips the test if it is not set or empty.
 * @param context - Vitest's test context. `unprivate/mocha` needs none.
 */
export function getEnvOrSkip(name: string, context?: Skippable): string {
  return skipping().getEnvOrSkip(name, context);
}

/**
 * Returns a global, such as `Temporal` or `Intl.Segmenter`, or skips the test if it is undefined.
 * @param context - Vitest's test context. `unprivate/mocha` needs none.
 */
export function getConstOrSkip<T = any>(path: string, context?: Skippable): T {
  return skipping().getConstOrSkip(path, context) as T;
}

/** Every loaded class that was built with the transformer, exported or not, with the path of its source file. */
export function getClassMap(): Map<Class, string> {
  return classes().getClassMap();
}

/** The classes of `getClassMap()` whose source is in a directory or below it. Finding none is an error. */
export function getClassByDirectory(directory: string | FileUrl): Class[] {
  return classes().getClassByDirectory(directory as string | URL);
}

/**
 * The classes that a module or a `namespace` exports, nested namespaces included. For a class, those of its directory.
 * Finding none is an error.
 */
export function getClassByNamespace(namespace: object): Class[] {
  return classes().getClassByNamespace(namespace);
}

/**
 * Returns the path of an empty directory that belongs to this test and is removed at its end. Another call empties it.
 * @param parent - Where to make it. Nothing else in there is touched. Default: the system's temporary directory.
 */
export function emptyDirectory(parent?: string | FileUrl): string {
  return (
    loadLate(() => require('./_internals/empty-directory.js')) as typeof import('./_internals/empty-directory.js')
  ).emptyDirectory(parent as string | URL | undefined);
}

/**
 * Runs a function in a worker thread, which is stopped at the end of the test. The function cannot use the variables
 * and imports around it: it gets copies of `args`. A failure that `result` has not delivered fails the test.
 * @example
 * await backgroundTask((a, b) => a + b, 1, 2).result;
 */
export function backgroundTask<Args extends unknown[], Result>(
  task: (...args: Args) => Result,
  ...args: Args
): BackgroundTask<Awaited<Result>>;
/** Runs a module in a worker thread, and calls its default export with `args` if that is a function. */
export function backgroundTask<Result = unknown>(module: string | FileUrl, ...args: unknown[]): BackgroundTask<Result>;
export function backgroundTask(task: Function | string | FileUrl, ...args: unknown[]): BackgroundTask {
  const loaded = loadLate(() =>
    require('./_internals/background-task.js'),
  ) as typeof import('./_internals/background-task.js');
  return loaded.backgroundTask(task as Function | string | URL, args, backgroundTask);
}

/** Shows a text or a value after the run, under the name of the test. */
export function report(value: unknown): void {
  const { print } = loadLate(() => require('../compare/print.js')) as typeof import('../compare/print.js');
  const { addNote } = loadLate(() => require('../scope/notes.js')) as typeof import('../scope/notes.js');
  addNote({ kind: 'report', text: typeof value === 'string' ? value : print(value) });
}
