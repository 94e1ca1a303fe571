import { loadLate } from '../load-late.js';
import type { Unwrapped } from './_internals/argument-types.js';
import type { That } from './types.js';

let chainProxy: typeof import('./_internals/chain-proxy.js') | undefined;

/**
 * Starts a chain of assertions. Property reads, assignments and calls pass to the value, private members included.
 * @example
 * that(cart)['#items'][0].price.isBetween(1, 9);
 * await that(cart).checkOut().rejects.isThrowable('empty');
 */
export function that<T>(value: T): That<Unwrapped<T>>;
export function that(value: unknown): unknown {
  chainProxy ??= loadLate(() => require('./_internals/chain-proxy.js')) as typeof import('./_internals/chain-proxy.js');
  // In a tail call, Bun and Safari would drop this function's frame, by which the user's line is found.
  const chain = chainProxy.start(value, that);
  return chain;
}
