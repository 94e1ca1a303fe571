import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { findUp } from './paths.js';

const DIGEST_LENGTH = 20;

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

  /** Whether an earlier run has used the folder. */
  readonly isUsed: boolean;

  constructor(projectDir: string) {
    const setting = process.env.UNPRIVATE_CACHE;
    const modules = findUp(projectDir, 'node_modules') ?? path.join(projectDir, 'node_modules');
    this.#folder = setting === 'off' ? undefined : path.resolve(projectDir, setting || `${modules}/.cache/unprivate`);
    this.isUsed = this.#folder !== undefined && fs.existsSync(this.#folder);
  }

  read(name: string, key: string): Buffer | undefined {
    if (!this.#folder) return undefined;
    try {
      const entry = fs.readFileSync(this.#locate(name));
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
      fs.mkdirSync(this.#folder, { recursive: true });
      fs.writeFileSync(this.#locate(name), Buffer.concat([digest(key, content), content]));
    } catch {
      // A read-only or full disk costs only time.
    }
  }

  #locate(name: string): string {
    return path.join(this.#folder!, digest(name).toString('hex'));
  }
}
