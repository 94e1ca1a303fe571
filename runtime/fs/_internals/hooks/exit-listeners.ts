// Code under test often cleans up on exit: it removes a lock file or a work folder. By then the overrides are gone.
import { isEmittedByNode } from '../node/async-resources.js';
import type { NativeFunction } from '../node/binding.js';
import { listSignalHandles } from '../node/internals.js';
import { currentOverrides, runBeforeExit } from '../overlay-for-call.js';
import { runWithOrigin } from '../ownership/async-origin.js';
import type { Overrides } from '../ownership/overrides.js';
import { wrap } from './wrap.js';

/** Makes a listener for the end of the process run under the overrides that it was added under. `once` is included. */
export function hookExitListeners(): void {
  for (const method of ['on', 'addListener', 'prependListener']) {
    wrap(process, method, (add, [event, listener]) => {
      const isEnding = event === 'exit' || mayLeadToExit(event);
      const overrides = isEnding && typeof listener === 'function' && currentOverrides();
      return add(event, overrides ? bindToOverrides(overrides, listener) : listener);
    });
  }
  // These listeners can start asynchronous work, which has to be guarded too.
  wrap(process, 'emit', (emit, args) =>
    mayLeadToExit(args[0]) && isEmittedByNode() ? runBeforeExit(() => emit(...args)) : emit(...args),
  );
  // Each of these holds the `process.emit` of the time at which its signal got the first listener.
  for (const handle of listSignalHandles())
    wrap(handle, 'onsignal', (emit, args) => runBeforeExit(() => emit(...args)));
}

function mayLeadToExit(event: unknown): boolean {
  return event === 'beforeExit' || (typeof event === 'string' && event.startsWith('SIG'));
}

export function bindToOverrides(
  overrides: Overrides,
  listener: NativeFunction & { listener?: unknown },
): NativeFunction {
  const origin = { overrides, isFixed: true, isBound: true };
  const bound = function (this: unknown, ...args: unknown[]): unknown {
    return runWithOrigin(origin, () => listener.apply(this, args));
  };
  // `off` and `listeners` know a wrapper by this property.
  return Object.assign(bound, { listener: listener.listener ?? listener });
}
