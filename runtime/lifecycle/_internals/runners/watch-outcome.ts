/**
 * Calls a test or a hook, and tells when it has finished: by returning, by throwing, by settling its promise or by
 * calling `done`. It is for runners that do not say whether they gave up on a function that was still running.
 * @param args - The arguments that `call` will pass on. A `done` callback among them is replaced.
 */
export function callAndWatch(call: () => unknown, args: unknown[], onFinish: (failed: boolean) => void): unknown {
  const doneIndex = args.findLastIndex((argument) => typeof argument === 'function');
  if (doneIndex >= 0) {
    args[doneIndex] = new Proxy(args[doneIndex] as Function, {
      apply(done, self, given) {
        onFinish(Boolean(given[0]));
        return Reflect.apply(done, self, given);
      },
      // Jasmine's `done.fail(error)`.
      get(done, key) {
        const value: unknown = Reflect.get(done, key);
        if (key !== 'fail' || typeof value !== 'function') return value;
        return (error: unknown): unknown => (onFinish(true), value(error));
      },
    });
  }
  const fail = (error: unknown): never => {
    onFinish(true);
    throw error;
  };
  try {
    const result = call() as PromiseLike<unknown> | undefined;
    // The runner gets a new promise, since a query builder would run again for each call of its `then`.
    if (typeof result?.then === 'function') return Promise.resolve(result).then(() => onFinish(false), fail);
    if (doneIndex < 0) onFinish(false);
    return result;
  } catch (error) {
    return fail(error);
  }
}
