import { UnprivateError } from '../errors.js';
import { currentScope, isTrackingAsyncContext } from './current-scope.js';
import { finalizers, repeats, watchForLeftoverChecks } from './leftover-checks.js';
import { addNote } from './notes.js';
import { rootScope, type Scope, type TestEndTask } from './scope.js';

// Taken now, before a test can fake it.
const { setTimeout } = globalThis;

/**
 * Runs a check once, at the end of the test, while its stubs and overrides are still in place. Checks run latest
 * first, and all run even if one fails.
 */
export function atTestEnd(check: TestEndTask, scope: Scope = currentScope()): void {
  if (scope === rootScope) watchForLeftoverChecks();
  schedule(check, scope, scope.checks);
}

/** Like `atTestEnd`, for a check that throws once more what a call has thrown already. */
export function repeatAtTestEnd(check: TestEndTask, scope: Scope): void {
  repeats.add(check);
  atTestEnd(check, scope);
}

/** Runs a callback of the user's among the checks. Unlike them, it does not run if nothing ends the test. */
export function finalizeAtTestEnd(callback: TestEndTask): void {
  const task = (): unknown => callback();
  finalizers.add(task);
  atTestEnd(task);
}

/** Removes a stub after the test's own `afterEach` hooks, and before the undos, which may need the real method. */
export function unstubAfterTest(restore: TestEndTask, scope: Scope = currentScope()): void {
  schedule(restore, scope, scope.stubs);
}

/** Undoes something last of all, so that it is still there for the test's own `afterEach` hooks. */
export function undoAfterTest(undo: TestEndTask, scope: Scope = currentScope()): void {
  schedule(undo, scope, scope.undos);
}

/** A test that has ended cannot fail any more. Its task runs shortly, and a failure becomes a warning. */
function schedule(task: TestEndTask, scope: Scope, tasks: TestEndTask[]): void {
  if (!scope.ended) {
    tasks.push(task);
    scope.noteState();
    if (scope.running.size > 1 && !isTrackingAsyncContext()) throw overlapError('Run these tests one at a time.');
    return;
  }
  setTimeout(async () => {
    try {
      await task();
    } catch (error) {
      const reason = (error as Error | undefined)?.message ?? String(error);
      addNote({ kind: 'warning', text: `This failed after the test had ended: ${reason}`, test: scope.title });
    }
  });
}

/** The error for tests that overlap where the state of one cannot be told from that of another. */
export function overlapError(hint: string): UnprivateError {
  return new UnprivateError(
    'Tests that use stubs, expectations, helpers or file system overrides overlap, and cannot be told apart here.',
    { hint },
  );
}
