import { listCallSites } from '../../../shared/call-sites.js';

/** A place in a script as the engine ran it. Both numbers start at 1. */
export interface ScriptPosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The user's line, kept for an error that is raised later or elsewhere. */
export class CallSite {
  readonly position: ScriptPosition | undefined;
  readonly #holder: { stack?: string | undefined } = {};

  /**
   * @param entry - The function of ours that the user's code called.
   * @param detail - `line` keeps only the top two frames, which is cheap enough for every chain.
   */
  constructor(entry: Function, detail: 'line' | 'stack' | 'position' = 'stack') {
    const { stackTraceLimit } = Error;
    if (detail === 'line') Reflect.set(Error, 'stackTraceLimit', 2);
    if (Error.captureStackTrace) Error.captureStackTrace(this.#holder, entry);
    else this.#holder.stack = new Error().stack;
    if (detail === 'line') Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    this.position = detail === 'position' ? readPosition(entry) : undefined;
  }

  /** The stack without its heading. It starts with a line feed. */
  get frames(): string {
    // Bun gives a proxy a frame of its own.
    const stack = String(this.#holder.stack).replace(/\n +at unknown\b.*/, '');
    // Firefox and Safari write no heading, and each frame as `name@file`.
    return /^.*@/.test(stack) ? `\n${stack}` : stack.replace(/^.*/, '');
  }
}

/** The user's call: its captured site, or the function that was called, from which the site can still be captured. */
export type Caller = CallSite | Function;

export function captureCallSite(caller: Caller, detail?: 'line' | 'position'): CallSite {
  return caller instanceof CallSite ? caller : new CallSite(caller, detail);
}

const located = new WeakSet<Error>();

/** Makes the user's line the top frame of an error. An error from a nested chain keeps its own. */
export function setCallSite<E extends Error>(error: E, caller: Caller): E {
  if (located.has(error)) return error;
  located.add(error);
  const { stack = '', message } = error;
  const start = stack.indexOf(message);
  error.stack =
    (start === -1 ? String(error) : stack.slice(0, start + message.length)) + captureCallSite(caller).frames;
  return error;
}

function readPosition(entry: Function): ScriptPosition | undefined {
  const [site] = listCallSites(1, entry);
  const file = site?.getFileName();
  return site && file ? { file, line: site.getLineNumber()!, column: site.getColumnNumber()! } : undefined;
}
