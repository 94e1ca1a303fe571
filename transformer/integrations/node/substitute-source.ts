/** Loaders such as tsx read a file by themselves. While one loads a file, its reads of that file get our text. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import { digest } from '../cache.js';

const substitutes = new Map<string, string>();
const wrappers = new WeakSet<object>();

/** Returns the function that ends the substitution. Calling it again does nothing. */
export function substituteSource(file: string, text: string): () => void {
  const wrapped = [
    wrap(fs, 'readFileSync', encode),
    wrap(fs.promises, 'readFile', async (substitute, options) => encode(substitute, options)),
    wrap(fs, 'statSync', (substitute, _options, original) => withOwnTime(original() as fs.Stats, substitute)),
  ];
  if (wrapped.includes(true)) syncBuiltinESMExports();
  substitutes.set(file, text);
  let isOn = true;
  return () => {
    if (isOn) substitutes.delete(file);
    isOn = false;
  };
}

type Answer = (substitute: string, options: unknown, original: () => unknown) => unknown;

/** The wrapper stays for good, since a loader may have imported the function by name. Returns whether it is new. */
function wrap<T extends object>(owner: T, name: keyof T, answer: Answer): boolean {
  const current = owner[name] as (...args: unknown[]) => unknown;
  if (wrappers.has(current)) return false;
  const wrapper = new Proxy(current, {
    apply(target, self, args: unknown[]) {
      const original = (): unknown => Reflect.apply(target, self, args);
      const substitute = substitutes.size > 0 ? substitutes.get(toPath(args[0])) : undefined;
      return substitute === undefined ? original() : answer(substitute, args[1], original);
    },
  });
  wrappers.add(wrapper);
  owner[name] = wrapper as T[keyof T];
  return true;
}

function toPath(target: unknown): string {
  return target instanceof URL && target.protocol === 'file:' ? fileURLToPath(target) : String(target);
}

function encode(text: string, options: unknown): string | Buffer {
  const encoding = typeof options === 'string' ? options : (options as { encoding?: string } | undefined)?.encoding;
  return encoding ? text : Buffer.from(text);
}

/**
 * The cache of `@babel/register` goes by a file's time, not by its content. With a time that stands for our text, a
 * test does not get production's entry, and production does not get the test's.
 */
function withOwnTime(stats: fs.Stats, text: string): fs.Stats {
  return Object.defineProperty(stats, 'mtime', { value: new Date(digest(text).readUIntBE(0, 5)) });
}
