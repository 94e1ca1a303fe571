// Code under test often cleans up on exit: it removes a lock file or a work folder. By then the overrides are gone.
import type { NativeFunction } from '../host/binding.js';
import { overlayFor, revisit } from '../scope.js';
import type { Overlay } from '../tree/overlay.js';
import { wrap } from './wrap.js';

/** Makes an `exit` listener run in the overlay under which it was added. `once` goes through these methods too. */
export function hookExitListeners(): void {
  for (const method of ['on', 'addListener', 'prependListener']) {
    wrap(process, method, (add, [event, listener]) => {
      const overlay = event === 'exit' && typeof listener === 'function' && overlayFor('work');
      return add(event, overlay ? confine(overlay, listener) : listener);
    });
  }
}

function confine(overlay: Overlay, listener: NativeFunction & { listener?: unknown }): NativeFunction {
  const confined: NativeFunction = (...args) => revisit(overlay, () => listener.apply(process, args));
  // `off` and `listeners` know a wrapper by this property.
  return Object.assign(confined, { listener: listener.listener ?? listener });
}
