// What `StreamWrapper` and `unprivate/mock-fs` share. It runs in the caller's context, unlike the engine.
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';
import { innermostScope } from '../../scope/current-scope.js';
import { addNote } from '../../scope/notes.js';
import { rootScope, type Scope } from '../../scope/scope.js';
import { loadEngine } from '../shared-engine.js';
import type { Handle, Plan } from './engine.js';
import { takeFsSnapshot } from './fs-snapshot.js';
import type { Caller } from './ownership/overrides.js';

export const caller: Caller = {
  globals: globalThis,
  chdir: (directory) => process.chdir(directory),
  refuse: (message, hint) => new UnprivateError(message, { hint }),
  fsSnapshot: takeFsSnapshot(),
  innermostScope,
  warn: (text, owner) => addNote({ kind: 'warning', text, test: owner?.title || undefined }),
};

/** Sets overrides that end with `scope`. Those of the root scope end with the test file. */
export function setOverrides(plan: Plan, scope: Scope): Handle {
  const engine = loadEngine();
  const handle = engine.set(plan, scope, caller);
  scope.noteState();
  if (scope === rootScope) {
    const { releaseAtEndOfFile } = loadLate(() => require('./end-of-file.js')) as typeof import('./end-of-file.js');
    releaseAtEndOfFile(() => engine.endScope(rootScope));
  }
  return handle;
}
