import { loadLate } from '../../load-late.js';

/** Loads the printer on first use, which keeps a runner's entry quick to load. */
export function print(value: unknown): string {
  return (loadLate(() => require('../../compare/print.js')) as typeof import('../../compare/print.js')).print(value);
}

/** Runners take a falsy value for a pass, and show little of anything else that is no error. */
export function toError(thrown: unknown): Error {
  const isError = typeof (thrown as Error | undefined)?.message === 'string';
  return isError ? (thrown as Error) : new Error(`${print(thrown)} was thrown.`);
}

/** The lines of a stack that are frames. The message may hold lines that look like them. */
export function listFrames({ stack, message }: Error): string[] {
  const text = String(stack ?? '');
  const start = message ? text.indexOf(message) : -1;
  return (start < 0 ? text : text.slice(start + message.length)).split('\n').filter((line) => /^\s+at /.test(line));
}

export function indent(text: string, columns: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(columns));
}
