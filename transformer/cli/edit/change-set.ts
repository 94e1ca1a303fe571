import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { replaceFiles } from '../../../replace-files.js';
import { holdInterrupts } from '../hold-interrupts.js';
import { relativePath } from '../paths.js';
import { CannotEdit, ConfigFile } from './config-file.js';
import { readTextFile, type TextFile } from './text-file.js';

interface Change {
  /** Undefined for a new file. */
  readonly original: TextFile | undefined;
  readonly notes: Set<string>;
  text: string;
}

/**
 * Edits to the files of a project. They are kept in memory until all are known, so that a failure changes nothing.
 * The name of a file is absolute, or relative to the root.
 */
export class ChangeSet {
  readonly #ts: typeof TS;
  readonly #root: string;
  readonly #changes = new Map<string, Change>();

  constructor(ts: typeof TS, root: string) {
    this.#ts = ts;
    this.#root = root;
  }

  exists(name: string): boolean {
    const file = path.resolve(this.#root, name);
    return this.#changes.has(file) || fs.existsSync(file);
  }

  /** Empty if the file does not exist. */
  read(name: string): string {
    const file = path.resolve(this.#root, name);
    return this.#changes.get(file)?.text ?? (fs.existsSync(file) ? readTextFile(file).text : '');
  }

  /** Creates a file or replaces its text. The note tells the user what the file now does. */
  write(name: string, text: string, note: string): void {
    const file = path.resolve(this.#root, name);
    if (this.exists(file) && this.read(file) === text) return;
    if (relativePath(file, this.#root).split('/').includes('node_modules')) {
      throw new CannotEdit('its configuration belongs to a dependency');
    }
    const change = this.#changes.get(file) ?? {
      original: this.exists(file) ? readTextFile(file) : undefined,
      notes: new Set(),
      text,
    };
    change.text = text;
    change.notes.add(note);
    this.#changes.set(file, change);
  }

  open(name: string): ConfigFile {
    return new ConfigFile(this.#ts, relativePath(path.resolve(this.#root, name)), this.read(name));
  }

  /** If the callback throws, none of its edits is kept. */
  edit(name: string, note: string, callback: (config: ConfigFile) => void): void {
    const config = this.open(name);
    callback(config);
    this.write(name, config.text, note);
  }

  /** Replaces the new text of each file with what the callback makes of it. */
  format(callback: (file: string, text: string, original: string | undefined) => string): void {
    for (const [file, change] of this.#changes) change.text = callback(file, change.text, change.original?.text);
  }

  /** A line for each file. */
  describe(verbs = { create: 'Created', change: 'Changed' }): string[] {
    return [...this.#changes].map(
      ([file, { original, notes }]) =>
        `${original ? verbs.change : verbs.create} ${relativePath(file)}: ${[...notes].join('; ')}.`,
    );
  }

  diff(): string {
    const { createTwoFilesPatch } = require('diff') as typeof import('diff');
    return [...this.#changes]
      .map(([file, { original, text }]) => {
        const name = relativePath(file);
        const patch = createTwoFilesPatch(original ? name : '/dev/null', name, original?.text ?? '', text);
        return patch.slice(patch.indexOf('--- '));
      })
      .join('\n');
  }

  /** Writes all the files, or none. */
  save(): void {
    const changes = [...this.#changes];
    const endHold = holdInterrupts();
    try {
      replaceFiles(changes.map(([file, { original, text }]) => [file, original ? original.encode(text) : text]));
    } finally {
      endHold();
    }
  }

  /** Puts back what `save` has replaced, and removes what it has created. */
  revert(): void {
    const changes = [...this.#changes];
    const endHold = holdInterrupts();
    try {
      replaceFiles(
        changes.flatMap(([file, { original }]) => (original ? [[file, original.encode(original.text)]] : [])),
      );
      for (const [file, { original }] of changes) if (!original) fs.rmSync(file, { force: true });
    } finally {
      endHold();
    }
  }
}
