import fs from 'node:fs';
import path from 'node:path';
import { BUILD_ID, type Cache } from '../integrations/shared/cache.js';
import { readSource } from '../integrations/shared/read-source.js';
import type { ParsedFile } from '../rewrite/syntax.js';

const CODE = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** What tools write beside a package.json. */
const OUTPUT_FOLDERS = new Set(['dist', 'build', 'out', 'coverage', 'target']);

/** A process that starts outside every project, as in a home folder, must not read the whole disk. */
const MOST_FOLDERS = 20_000;

/** A longer file is a bundle. Its thousands of short names would take minutes to trace. */
const MOST_CHARACTERS = 1_000_000;

/** What was read from a file, after the size and times that the file had. */
type Entry<T> = [stamp: string, result?: T];

/** The code below a folder. What is read from a file is kept in the cache until that file changes. */
export class FileIndex {
  readonly files: string[] = [];
  readonly #root: string;
  readonly #cache: Cache;
  readonly #stamps = new Map<string, string>();

  constructor(root: string, cache: Cache) {
    this.#root = root;
    this.#cache = cache;
    const folders = [root];
    // The loop also visits the folders that it adds.
    for (const folder of folders) {
      const entries = listEntries(folder);
      const isPackage = entries.some(({ name }) => name === 'package.json');
      for (const entry of entries) {
        const { name } = entry;
        const isSkipped = name.startsWith('.') || name === 'node_modules' || (isPackage && OUTPUT_FOLDERS.has(name));
        if (!entry.isDirectory()) {
          if (CODE.test(name)) this.files.push(folder + path.sep + name);
        } else if (!isSkipped && folders.length < MOST_FOLDERS) folders.push(folder + path.sep + name);
      }
    }
  }

  /**
   * Analyses the files that hold one of the words. The parser loads only if such a file has changed.
   * @param topic - Tells this search from the others in the cache.
   */
  search<T>(topic: string, words: string[], analyse: (parsed: ParsedFile) => T, files = this.files): Map<string, T> {
    const results = new Map<string, T>();
    if (words.length === 0 || files.length === 0) return results;
    const name = ['index', topic, this.#root].join();
    const key = JSON.stringify([BUILD_ID, words]);
    const entries = JSON.parse(this.#cache.read(name, key)?.toString() ?? '{}') as Record<string, Entry<T>>;
    let hasChanged = false;
    for (const file of files) {
      const stamp = this.#stamp(file);
      if (entries[file]?.[0] !== stamp) {
        entries[file] = [stamp, ...analyseFile(file, words, analyse)] as Entry<T>;
        hasChanged = true;
      }
      const [, result] = entries[file]!;
      if (result) results.set(file, result);
    }
    if (hasChanged) {
      const kept = Object.entries(entries).filter(([file]) => this.#stamps.has(file) || fs.existsSync(file));
      this.#cache.write(name, key, Buffer.from(JSON.stringify(Object.fromEntries(kept))));
    }
    return results;
  }

  /** Analyses one file, which may lie outside the folder. */
  read<T>(topic: string, file: string, analyse: (parsed: ParsedFile) => T): T | undefined {
    return this.search(`${topic},${file}`, [''], analyse, [file]).get(file);
  }

  /** A copy or a checkout can keep the size and the time of modification, but not the time of the change. */
  #stamp(file: string): string {
    if (!this.#stamps.has(file)) {
      const stats = attempt(() => fs.statSync(file));
      this.#stamps.set(file, `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`);
    }
    return this.#stamps.get(file)!;
  }
}

function analyseFile<T>(file: string, words: string[], analyse: (parsed: ParsedFile) => T): [T?] {
  const text = attempt(() => readSource(file));
  if (!text || text.length > MOST_CHARACTERS || !words.some((word) => hasWord(text, word))) return [];
  const { parseLeniently } = require('../rewrite/text/parse.js') as typeof import('../rewrite/text/parse.js');
  const parsed = attempt(() => parseLeniently(text, file));
  return parsed ? [analyse(parsed)] : [];
}

/** `onModule` is not in `onModuleInit` or `resolveJsonModule`. The empty word is in every text. */
function hasWord(text: string, word: string): boolean {
  if (word === '') return true;
  const joins = (index: number): boolean => /^\w\w$/.test(text.slice(index - 1, index + 1));
  for (let start = text.indexOf(word); start >= 0; start = text.indexOf(word, start + 1)) {
    if (!joins(start) && !joins(start + word.length)) return true;
  }
  return false;
}

function listEntries(folder: string): fs.Dirent[] {
  return attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
}

/** A file that cannot be read must not stop a run that may never load it. If it names a module, `onModule` says so. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** One spelling of a path. On Windows, tools differ in their slashes and in the case of the drive. */
export function toKey(file: string): string {
  return path.normalize(file).replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase());
}
