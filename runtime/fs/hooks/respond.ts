import type { NativeFunction } from '../host/binding.js';
import { answer, defer, observeNative, type Settle } from '../host/requests.js';
import { beginStep } from '../in-flight.js';
import type { Overlay } from '../tree/overlay.js';
import { StreamPending } from '../tree/stream-feed.js';
import { holdRetries } from './remove-retries.js';

/** Does `work` now, and reports its outcome to `request` later, as a step of `overlay`. */
export function respond(overlay: Overlay | undefined, request: unknown, work: () => unknown): unknown {
  return answer(request, (carrier, settle) => {
    const proceed = beginStep(overlay);
    const report = (...outcome: Parameters<Settle>): void =>
      defer(() => proceed(() => holdRetries(overlay, outcome[0], () => settle(...outcome))), carrier);
    const run = (): void => {
      try {
        report(null, work());
      } catch (error) {
        if (error instanceof StreamPending) void error.ended.then(run);
        else report(error);
      }
    };
    run();
  });
}

/** Lets the system make an asynchronous call, as a step of `overlay`. */
export function relay(
  overlay: Overlay | undefined,
  call: NativeFunction,
  args: unknown[],
  onResult: (value: unknown) => void,
): unknown {
  // The step begins only after the call, which may reject its arguments.
  const result = observeNative(call, args, (value, next) => {
    if (value !== undefined) onResult(value);
    proceed(next);
  });
  const proceed = beginStep(overlay);
  return result;
}
