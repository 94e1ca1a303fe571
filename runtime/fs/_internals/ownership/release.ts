import { UnprivateError } from '../../../errors.js';
import { hookFakeClocks } from '../hooks/fake-clocks.js';
import { forgetModules } from '../hooks/modules.js';
import { hookSignalExit } from '../hooks/signal-exit.js';
import { forgetWorkingDirectory } from '../hooks/working-directory.js';
import { isExiting } from '../node/async-resources.js';
import { currentOrigin, runWithOrigin } from './async-origin.js';
import { guardAtExit, listForExit } from './exit-guard.js';
import { forgetScope } from './overrides-by-scope.js';
import { unreleased, type Overrides } from './overrides.js';
import { createEmptyOverlay, warnOfChanges } from './unobserved-overlay.js';

/** Takes overrides out of force. The work that began under them goes on in their overlay. Safe to repeat. */
export function release(overrides: Overrides | undefined, state: 'released' | 'ended'): void {
  if (overrides?.state !== 'active') return;
  const { overlay, owner, feeds, caller } = overrides;
  overrides.state = state;
  unreleased.delete(overrides);
  if (owner) forgetScope(owner);
  hookSignalExit(overrides);
  hookFakeClocks(caller.globals, overrides);
  listForExit(overrides);
  // As in mock-fs, late work sees the disk again. It still cannot change it.
  if (overrides.isGlobal) overrides.overlay = createEmptyOverlay();
  overrides.overlay.observers.add(() => guardAtExit(overrides));
  if (owner) warnOfChanges(overrides, describeLateChange);
  for (const feed of feeds) feed.cancel(new UnprivateError('The overrides were released before the stream ended.'));
  forgetModules(overlay);
  runWithOrigin({}, () => forgetWorkingDirectory(overlay, caller.chdir));
}

function describeLateChange(path: string): string | undefined {
  if (isExiting() || currentOrigin()?.isFixed) return undefined;
  return (
    `The change to ${path} was kept off the disk, since it came from work that began under file system overrides ` +
    'which have been released. Await that work in its test, or use StreamWrapper.bypass() to reach the disk.'
  );
}
