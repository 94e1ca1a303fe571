/**
 * The cache of `@babel/register` knows a file by its options and its time, not by its content. Left alone, it would
 * give a test the entry of a run without us, and give that run our rewritten code.
 */
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { digest } from '../shared/cache.js';
import { findSubstitute, wrapFunction } from './substitute-source.js';

interface Message {
  action?: unknown;
  payload?: { filename?: unknown };
}

/** Makes Babel's cache tell a substituted text from the file's own. A second call does nothing. */
export function separateBabelCache(): void {
  // Babel 7 asks for the time in this thread, and gets one that stands for the text.
  wrapFunction(fs, 'statSync', (original, args) => {
    const [stats, text] = [original(args), findSubstitute(args[0])];
    if (text === undefined) return stats;
    return Object.defineProperty(stats, 'mtime', { value: new Date(digest(text).readUIntBE(0, 5)) });
  });
  // Babel 8 asks in a worker. The folder as we spell it becomes the option `sourceRoot`, and so part of the key.
  wrapFunction(Worker.prototype, 'postMessage', (original, args) => {
    const message = args[0] as Message | undefined;
    const file = message?.action === 'TRANSFORM' ? message.payload?.filename : undefined;
    const text = findSubstitute(file);
    if (text === undefined) return original(args);
    const payload = { ...message!.payload, filename: respell(String(file), text) };
    return original([{ ...message, payload }, ...args.slice(1)]);
  });
}

/** Another path to the same file, with a hash of the text written in it as `./` for 0 and `.//` for 1. */
function respell(file: string, text: string): string {
  const bits = digest(text).readUIntBE(0, 3).toString(2);
  const detour = Array.from(bits, (bit) => `.${path.sep.repeat(Number(bit) + 1)}`).join('');
  return `${path.dirname(file)}${path.sep}${detour}.${path.sep}${path.basename(file)}`;
}
