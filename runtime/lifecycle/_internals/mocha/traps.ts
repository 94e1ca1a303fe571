import { currentScope } from '../../../scope/current-scope.js';
import { addNote } from '../../../scope/notes.js';
import type { Scope } from '../../../scope/scope.js';
import { combineErrors } from '../../combine-errors.js';
import { toError } from '../error-text.js';
import { skipping } from '../skip-state.js';
import type { Runnable, Runner } from './types.js';

/** Lets the skipping helpers reach the running test or hook, and lets traps catch what `before` hooks throw. */
export function enableSkipping(runner: Runner): void {
  skipping.skip = () => runner.currentRunnable!.skip();
  runner.once('end', () => (skipping.skip = undefined));
  runner.on('hook', (hook: Runnable) => {
    if (!hook.originalTitle?.startsWith('"before')) return;
    const { run } = hook;
    hook.run = (done) => {
      hook.run = run;
      hook.run((error) => done(applyTraps(hook, error, currentScope())));
    };
  });
}

/** Returns what is left of an error after the traps. If one of them skips, the test or hook is marked as pending. */
export function applyTraps(runnable: Runnable, error: unknown, scope: Scope): unknown {
  if (!error || runnable.pending) return error;
  try {
    const trap = skipping.traps.findLast(({ owner, matches }) => owner.encloses(scope) && matches(error));
    if (!trap) return error;
    if (trap.replacement) return trap.replacement;
  } catch (trapError) {
    return combineErrors([error, trapError]);
  }
  addNote({ kind: 'skip', text: `Trapped ${toError(error).name}: ${toError(error).message}` });
  runnable.pending = true;
  return undefined;
}
