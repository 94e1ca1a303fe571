// Code under test often cleans up on exit: it removes a lock file or a work folder. By then the overrides are gone.
import type { NativeFunction } from '../node/binding.js';
import { currentOverrides } from '../overlay-for-call.js';
import { runWithOrigin } from '../ownership/async-origin.js';
import type { Overrides } from '../ownership/overrides.js';
import { wrap } from './wrap.js';

/** Makes a listener for the end of the process run under the overrides that it was added under. `once` is included. */
export function hookExitListeners(): void {
  for (const method of ['on', 'addListener', 'prependListener']) {
    wrap(process, method, (add, [event, listener]) => {
      const isEnding =
        event === 'exit' || event === 'beforeExit' || (typeof event === 'string' && event.startsWith('SIG'));
      const overrides = isEnding && typeof listener === 'function' && currentOverrides();
      return add(event, overrides ? bindToOverrides(overrides, listener) : listener);
    });
  }
}

export function bindToOverrides(
  overrides: Overrides,
  listener: NativeFunction & { listener?: unknown },
): NativeFunction {
  const origin = { overrides, isFixed: true };
  const bound = function (this: unknown, ...args: unknown[]): unknown {
    return runWithOrigin(origin, () => listener.apply(this, args));
  };
  // `off` and `listeners` know a wrapper by this property.
  return Object.assign(bound, { listener: listener.listener ?? listener });
}
