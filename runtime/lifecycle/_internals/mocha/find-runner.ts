import { EventEmitter } from 'node:events';
import { checkAtExit } from '../../../scope/process-exit.js';
import { unsupportedRunner } from '../runners/internals.js';
import type { Runner } from './types.js';

let wasFound: boolean | undefined;

/**
 * Mocha gives root hooks no way to their runner, and the `mocha` that this package would resolve may be another copy
 * or none. But the runner announces the end of a synchronous hook as soon as it returns, so one `emit` is watched.
 */
export function findRunner(hook: unknown, found: (runner: Runner) => void): void {
  if (wasFound === undefined) {
    checkAtExit(() => (wasFound ? undefined : unsupportedRunner('mocha', 'its runner was not found').message));
    wasFound = false;
  }
  const { emit } = EventEmitter.prototype;
  EventEmitter.prototype.emit = function (this: Runner, event: string | symbol, ...args: unknown[]): boolean {
    if (event === 'hook end' && args[0] === hook) {
      EventEmitter.prototype.emit = emit;
      wasFound = true;
      found(this);
    }
    return emit.call(this, event, ...args);
  };
}
