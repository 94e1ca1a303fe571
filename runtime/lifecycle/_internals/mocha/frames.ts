import { loadedEngine } from '../../../fs/shared-engine.js';
import { StreamWrapper } from '../../../fs/stream-wrapper.js';
import { loadLate } from '../../../load-late.js';
import { listStubs } from '../../../reflect/internal.js';
import { warn } from '../../notes.js';
import { currentScope, Scope } from '../../../scope/index.js';
import type { Frame } from '../../test-end.js';

const standIns = new WeakSet<object>();

/** Starts a test or a suite. What is there by now belongs to the suites around it, and outlasts it. */
export function enterFrame(): Frame {
  const outer = readOverlay();
  return Object.assign(new Scope('suite', '', currentScope()), {
    outerStubs: new Set(listStubs()),
    resetOverrides: () => resetOverrides(outer),
  });
}

function resetOverrides(outer: object | undefined): void {
  if (!outer) return StreamWrapper.releaseOverrides();
  const current = readOverlay();
  if (current === outer || (current && standIns.has(current))) return;
  // The suite's files are gone, but its remaining tests still count on not writing to the disk.
  StreamWrapper.setStreamOverrides();
  standIns.add(readOverlay()!);
  if (standIns.has(outer)) return;
  warn(
    'This replaced or released the overrides of an enclosing suite. The rest of that suite runs without those files, ' +
      'and its writes stay virtual. Set overrides in beforeEach to give each test its own.',
  );
}

function readOverlay(): object | undefined {
  return (
    loadedEngine() &&
    (loadLate(() => require('../../../fs/scope.js')) as typeof import('../../../fs/scope.js')).activeOverlay()
  );
}
