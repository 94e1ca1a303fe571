import { createHook } from 'node:async_hooks';
import { codeOf } from '../host/failure.js';
import { beginStep } from '../in-flight.js';
import type { Overlay } from '../tree/overlay.js';

const RETRIED = ['EBUSY', 'EMFILE', 'ENFILE', 'ENOTEMPTY', 'EPERM'];

/**
 * With `maxRetries`, `fs.rm` answers some errors by starting again on a timer, which may fire after the release.
 * If `report` sets that timer, it becomes a step of the overlay.
 */
export function holdRetries(overlay: Overlay | undefined, error: unknown, report: () => void): void {
  if (!error || !RETRIED.includes(codeOf(error) ?? '')) return report();
  const hook = createHook({
    init(_id, type, _trigger, timer: { _onTimeout?: (...args: unknown[]) => void }) {
      const retry = timer._onTimeout;
      if (type !== 'Timeout' || retry?.name !== '_rimraf') return;
      const proceed = beginStep(overlay);
      timer._onTimeout = (...args) => proceed(() => retry(...args));
    },
  }).enable();
  try {
    report();
  } finally {
    hook.disable();
  }
}
