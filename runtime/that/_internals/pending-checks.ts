import { combineErrors } from '../../lifecycle/combine-errors.js';
import { currentScope } from '../../scope/current-scope.js';
import { reportRisky } from '../../scope/notes.js';
import { rootScope, type Scope } from '../../scope/scope.js';
import { atTestEnd } from '../../scope/test-end.js';
import { suggest } from '../../suggest.js';

/**
 * What it means if a test ends with the check still pending.
 * - `error`: the test fails.
 * - `omission`: the test fails, unless it has failed already and so never got that far.
 * - `risk`: the test keeps its verdict, and is reported as risky.
 */
export type Severity = 'error' | 'omission' | 'risk';

/** Something that a test has to finish before it ends, such as asserting on an exception. */
export interface PendingCheck {
  readonly severity: Severity;
  readonly toError: () => Error;
  readonly owner: Set<PendingCheck>;
}

interface VitestGlobals {
  __vitest_worker__?: { current?: { context?: { onTestFinished?(callback: () => void): void } } };
}

const checksByScope = new WeakMap<Scope, Set<PendingCheck>>();
let watchedVitestContext: object | undefined;
let isExitWatched = false;

/** The check belongs to the running test or suite. */
export function addPending(severity: Severity, toError: () => Error, scope: Scope = currentScope()): PendingCheck {
  let owner = checksByScope.get(scope);
  if (!owner) {
    checksByScope.set(scope, (owner = new Set()));
    atTestEnd(() => failPending(scope), scope);
  }
  // Without a runner's entry, nothing may ever end the scope.
  if (scope === rootScope) watchWithoutHooks();
  const check = { severity, toError, owner };
  owner.add(check);
  return check;
}

export function clearPending(check: PendingCheck | undefined): void {
  check?.owner.delete(check);
}

function failPending(scope: Scope): void {
  const errors = takeErrors(scope);
  if (errors.length > 0) throw combineErrors(errors);
}

/** Empties the scope's checks. The risks among them are reported on the way. */
function takeErrors(scope: Scope): Error[] {
  const checks = [...(checksByScope.get(scope) ?? [])];
  checksByScope.delete(scope);
  return checks.flatMap(({ severity, toError }) => {
    if (severity !== 'error' && scope.failed) return [];
    if (severity !== 'risk') return toError();
    reportRiskyError(toError());
    return [];
  });
}

/** Reports a risk with the user's line, which is the top frame of the error. */
export function reportRiskyError({ message, stack = '' }: Error): void {
  const frame = stack.slice(stack.indexOf(message) + message.length).split('\n')[1];
  reportRisky(frame ? `${message}\n  ${frame.trim()}` : message);
}

function watchWithoutHooks(): void {
  // Vitest stops its workers with no `exit` event, so there the running test is asked to make the check.
  const context = (globalThis as VitestGlobals).__vitest_worker__?.current?.context;
  if (context?.onTestFinished && context !== watchedVitestContext) {
    watchedVitestContext = context;
    context.onTestFinished(() => {
      watchedVitestContext = undefined;
      failPending(rootScope);
    });
  }
  if (isExitWatched || !globalThis.process?.versions?.node) return;
  isExitWatched = true;
  watchExit();
}

/** Fails the process as it exits. */
function watchExit(): void {
  // Jest refuses to load a module once its tests are over, and a report may need this one.
  suggest('', []);
  const mainProcess = findRealProcess();
  const report = (): void => {
    const errors = takeErrors(rootScope);
    if (errors.length === 0) return;
    const stacks = errors.map((error) => `${error.stack}\n\n`).join('');
    mainProcess.stderr.write(
      `\n${stacks}unprivate found this after the tests had ended. Its hooks fail the test at fault.\n`,
    );
    mainProcess.exitCode ||= 1;
  };
  mainProcess.on('exit', report);
  // Mocha sets the exit code in a listener of its own, so ours has to come after it.
  mainProcess.once('beforeExit', () => mainProcess.off('exit', report).on('exit', report));
}

/** Jest gives each test file a copy of `process`, on which no event fires. */
function findRealProcess(): NodeJS.Process {
  try {
    return (require('node:vm') as typeof import('node:vm')).runInThisContext('process') as NodeJS.Process;
  } catch {
    return process;
  }
}
