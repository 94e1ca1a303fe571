/** Loaders such as tsx read a file by themselves. While one loads a file, its reads of that file get our text. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';

type Wrapper = (original: (args: unknown[]) => unknown, args: unknown[]) => unknown;

const substitutes = new Map<string, string>();
const wrapped = new WeakSet<object>();

/** Returns the function that ends the substitution. Calling it again does nothing. */
export function substituteSource(file: string, text: string): () => void {
  const isNew = [
    wrapFunction(fs, 'readFileSync', (original, args) => read(args) ?? original(args)),
    wrapFunction(fs.promises, 'readFile', (original, args) => {
      const content = read(args);
      return content === undefined ? original(args) : Promise.resolve(content);
    }),
  ];
  if (isNew.includes(true)) syncBuiltinESMExports();
  substitutes.set(file, text);
  let isOn = true;
  return () => {
    if (isOn) substitutes.delete(file);
    isOn = false;
  };
}

/** @param target - A path or a file URL. */
export function findSubstitute(target: unknown): string | undefined {
  const file = target instanceof URL && target.protocol === 'file:' ? fileURLToPath(target) : target;
  return typeof file === 'string' ? substitutes.get(file) : undefined;
}

function read([target, options]: unknown[]): string | Buffer | undefined {
  const text = findSubstitute(target);
  const encoding = typeof options === 'string' ? options : (options as { encoding?: string } | undefined)?.encoding;
  return text === undefined || encoding ? text : Buffer.from(text);
}

/**
 * Puts a wrapper around a function, which acts only during a substitution. It stays for good, since a loader may have
 * imported the function by name. Returns false if it was there already.
 */
export function wrapFunction<T extends object>(owner: T, name: keyof T, wrapper: Wrapper): boolean {
  const current = owner[name] as (...args: unknown[]) => unknown;
  if (wrapped.has(current)) return false;
  const proxy = new Proxy(current, {
    apply: (target, self, args: unknown[]) =>
      substitutes.size > 0
        ? wrapper((given) => Reflect.apply(target, self, given), args)
        : Reflect.apply(target, self, args),
  });
  wrapped.add(proxy);
  owner[name] = proxy as T[keyof T];
  return true;
}
