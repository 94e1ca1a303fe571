import type { NativeFunction } from '../node/binding.js';
import { answerRequest, defer, observeNativeResult, type Settle } from '../node/requests.js';
import { StreamPending } from '../tree/stream-feed.js';

/** Does `work` now, and reports its outcome to `request` later. */
export function completeAsync(request: unknown, work: () => unknown): unknown {
  return answerRequest(request, (carrier, settle) => {
    const report = (...outcome: Parameters<Settle>): void => defer(() => settle(...outcome), carrier);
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

/** Lets the system make an asynchronous call, and shows its result to `onResult` before the caller gets it. */
export function callNativeAsync(call: NativeFunction, args: unknown[], onResult: (value: unknown) => void): unknown {
  return observeNativeResult(call, args, (value, proceed) => {
    if (value !== undefined) onResult(value);
    proceed();
  });
}
