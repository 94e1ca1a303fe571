import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { relativePath } from '../paths.js';
import { ConfigFile } from './config-file.js';
import { readTextFile, type TextFile } from './text-file.js';

interface Change {
  readonly original: TextFile | undefined;
  readonly notes: Set<string>;
  text: string;
}

/** Edits to the files of a project. They are kept in memory until all are known, so that a failure changes nothing. */
export class ChangeSet {
  readonly #ts: typeof TS;
  readonly #root: string;
  readonly #changes = new Map<string, Change>();

  constructor(ts: typeof TS, root: string) {
    this.#ts = ts;
    this.#root = root;
  }

  exists(name: string): boolean {
    return this.#changes.has(name) || fs.existsSync(path.resolve(this.#root, name));
  }

  read(name: string): string {
    return this.#changes.get(name)?.text ?? readTextFile(path.resolve(this.#root, name)).text;
  }

  /** Creates a file or replaces its text. The note tells the user what the file now does. */
  write(name: string, text: string, note: string): void {
    if (this.exists(name) && this.read(name) === text) return;
    const change = this.#changes.get(name) ?? {
      original: this.exists(name) ? readTextFile(path.resolve(this.#root, name)) : undefined,
      notes: new Set(),
      text,
    };
    change.text = text;
    change.notes.add(note);
    this.#changes.set(name, change);
  }

  open(name: string): ConfigFile {
    return new ConfigFile(this.#ts, name, this.exists(name) ? this.read(name) : '');
  }

  /** If the callback throws, none of its edits is kept. */
  edit(name: string, note: string, callback: (config: ConfigFile) => void): void {
    const config = this.open(name);
    callback(config);
    this.write(name, config.text, note);
  }

  /** A line for each file. */
  describe(verbs = { create: 'Created', change: 'Changed' }): string[] {
    return [...this.#changes].map(([name, { original, notes }]) => {
      const file = relativePath(path.resolve(this.#root, name));
      return `${original ? verbs.change : verbs.create} ${file}: ${[...notes].join('; ')}.`;
    });
  }

  diff(): string {
    const { createTwoFilesPatch } = require('diff') as typeof import('diff');
    return [...this.#changes]
      .map(([name, { original, text }]) =>
        createTwoFilesPatch(original ? name : '/dev/null', name, original?.text ?? '', text),
      )
      .map((patch) => patch.slice(patch.indexOf('--- ')))
      .join('\n');
  }

  save(): void {
    const files = [...this.#changes].map(([name, change]) => ({ file: path.resolve(this.#root, name), ...change }));
    for (const { file, original } of files) fs.accessSync(original ? file : path.dirname(file), fs.constants.W_OK);
    for (const { file, original, text } of files) fs.writeFileSync(file, original ? original.encode(text) : text);
  }
}
