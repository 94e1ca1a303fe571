import { EventEmitter } from 'node:events';
import type { Runner } from './types.js';

/**
 * Mocha gives root hooks no way to their runner, and the `mocha` that this package would resolve may be another copy
 * or none. But the runner announces the end of a synchronous hook as soon as it returns, so one `emit` is watched.
 */
export function findRunner(hook: unknown, found: (runner: Runner) => void): void {
  const { emit } = EventEmitter.prototype;
  EventEmitter.prototype.emit = function (this: Runner, event: string | symbol, ...args: unknown[]): boolean {
    if (event === 'hook end' && args[0] === hook) {
      EventEmitter.prototype.emit = emit;
      found(this);
    }
    return emit.call(this, event, ...args);
  };
}
