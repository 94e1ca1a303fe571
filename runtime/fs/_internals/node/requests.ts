// How a binding call says that it is asynchronous: one argument is a request object, or the token for a promise.
import { native, type NativeFunction, type Request } from './binding.js';

const { FSReqCallback, kUsePromises } = native;

/** Receives the outcome of an asynchronous call. */
export type Settle = (error: unknown, value?: unknown) => void;

/** The position of the request among the arguments, or -1 for a synchronous call. */
export function findRequest(args: unknown[]): number {
  for (let i = args.length - 1; i >= 0; i--) {
    if (args[i] === kUsePromises || args[i] instanceof FSReqCallback) return i;
  }
  return -1;
}

/** Runs `action` in a task of its own. A trip through the thread pool is beyond the reach of fake timers. */
export function defer(action: () => void, request: Request = new FSReqCallback()): void {
  request.oncomplete = action;
  native.access('/', 0, request);
}

/** Answers in the style that `request` asks for. `start` gets a request to dispatch, and reports to `settle`. */
export function answerRequest(request: unknown, start: (carrier: Request, settle: Settle) => void): unknown {
  if (request instanceof FSReqCallback) {
    const { oncomplete } = request;
    return start(request, (error, value) => {
      const outcome = error ? [error] : value === undefined ? [null] : [null, value];
      Reflect.apply(oncomplete, request, outcome);
    });
  }
  return new Promise((resolve, reject) => {
    start(new FSReqCallback(), (error, value) => (error ? reject(error) : resolve(value)));
  });
}

/** Makes an asynchronous native call, and hands its outcome to `observe`, which must call `proceed`. */
export function observeNativeResult(
  call: NativeFunction,
  args: unknown[],
  observe: (value: unknown, proceed: () => void) => void,
): unknown {
  const request = args[findRequest(args)];
  if (request instanceof FSReqCallback) {
    const { oncomplete } = request;
    request.oncomplete = (...outcome) => observe(outcome[1], () => Reflect.apply(oncomplete, request, outcome));
    return call(...args);
  }
  const pending = call(...args) as Promise<unknown>;
  return new Promise((resolve, reject) => {
    pending.then(
      (value) => observe(value, () => resolve(value)),
      (error) => observe(undefined, () => reject(error)),
    );
  });
}
