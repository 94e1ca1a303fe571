// Lets the self-check see, and take over, the calls that arrive at the hooks.
import type { NativeFunction } from '../node/binding.js';

/** Gets the name of a native function, its arguments, and a function that makes the call as usual. */
export type CallObserver = (name: string, args: unknown[], proceed: () => unknown) => unknown;

let observers: CallObserver[] = [];

/** Adds an observer, and returns the function that removes it. The newest is asked first. */
export function observeCalls(observer: CallObserver): () => void {
  observers = [observer, ...observers];
  return () => void (observers = observers.filter((other) => other !== observer));
}

/** Returns `hook`, made to ask the observers first. */
export function observable(name: string, hook: NativeFunction): NativeFunction {
  return function (this: unknown, ...args) {
    if (observers.length === 0) return hook.apply(this, args);
    const ask = ([first, ...rest]: CallObserver[]): unknown =>
      first ? first(name, args, () => ask(rest)) : hook.apply(this, args);
    return ask(observers);
  };
}
