import { combineErrors } from '../../lifecycle/combine-errors.js';
import { currentScope } from '../../scope/current-scope.js';
import { reportRisky } from '../../scope/notes.js';
import { rootScope, type Scope } from '../../scope/scope.js';
import { atTestEnd } from '../../scope/test-end.js';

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

/** The check belongs to the running test or suite. */
export function addPending(severity: Severity, toError: () => Error, scope: Scope = currentScope()): PendingCheck {
  let owner = checksByScope.get(scope);
  if (!owner) {
    checksByScope.set(scope, (owner = new Set()));
    atTestEnd(() => failPending(scope), scope);
  }
  if (scope === rootScope) blameVitestTest();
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

/** Without a runner's entry the check waits for the end of the file, except that Vitest lets the running test make it. */
function blameVitestTest(): void {
  const context = (globalThis as VitestGlobals).__vitest_worker__?.current?.context;
  if (context?.onTestFinished && context !== watchedVitestContext) {
    watchedVitestContext = context;
    context.onTestFinished(() => {
      watchedVitestContext = undefined;
      failPending(rootScope);
    });
  }
}
