import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const DIGEST_LENGTH = 20;

export { BUILD_ID } from '../../installed-package.js';

export function digest(...parts: (string | Buffer)[]): Buffer {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest();
}

/**
 * A folder of disposable results. A name has one file, so an edit replaces its entry and the folder does not grow.
 * An entry starts with a digest of its key and its content: one that is stale or damaged is a miss.
 */
export class Cache {
  /** Undefined if caching is off. */
  readonly #folder: string | undefined;

  constructor(folder: string | undefined) {
    this.#folder = folder;
  }

  read(name: string, key: string): Buffer | undefined {
    if (!this.#folder) return undefined;
    try {
      const file = this.#locate(name);
      // Cheaper than the error.
      if (!fs.existsSync(file)) return undefined;
      const entry = fs.readFileSync(file);
      const content = entry.subarray(DIGEST_LENGTH);
      return digest(key, content).equals(entry.subarray(0, DIGEST_LENGTH)) ? content : undefined;
    } catch {
      return undefined;
    }
  }

  /** A reader that meets a write in progress, or what a killed one left, finds a wrong digest. */
  write(name: string, key: string, content: Buffer): void {
    if (!this.#folder) return;
    try {
      if (!fs.existsSync(this.#folder)) fs.mkdirSync(this.#folder, { recursive: true, mode: 0o755 });
      fs.writeFileSync(this.#locate(name), Buffer.concat([digest(key, content), content]));
    } catch {
      // A read-only or full disk costs only time.
    }
  }

  #locate(name: string): string {
    return path.join(this.#folder!, digest(name).toString('hex'));
  }
}

/** The folder that `UNPRIVATE_CACHE` names, else the default one. Undefined if caching is off. */
export function chooseCacheFolder(projectDir: string, defaultFolder: string): string | undefined {
  const setting = process.env.UNPRIVATE_CACHE;
  if (setting === 'off') return undefined;
  return setting ? path.resolve(projectDir, setting) : defaultFolder;
}
