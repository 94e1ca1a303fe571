import fs from 'node:fs';
import path from 'node:path';
import { holdInterrupts } from '../hold-interrupts.js';

/** The files and folders that a probe adds to a project. An interrupt waits until `remove` has taken them away. */
export class TemporaryFiles {
  readonly #endHold = holdInterrupts();
  readonly #paths = new Set<string>();
  /** Folders of a runner, with what they held before. */
  readonly #folders = new Map<string, Set<string>>();

  /** Returns the path. */
  write(file: string, text: string): string {
    this.#paths.add(findFirstMissing(file) ?? file);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return file;
  }

  /** Names a file or folder that a runner may create or add to. What is there already is the user's, and stays. */
  watch(target: string): void {
    const missing = findFirstMissing(target);
    if (missing) this.#paths.add(missing);
    else this.#folders.set(target, new Set(listEntries(target)));
  }

  remove(): void {
    this.#endHold();
    const added = [...this.#folders].flatMap(([folder, known]) =>
      listEntries(folder).filter((file) => !known.has(file)),
    );
    for (const file of [...this.#paths, ...added]) fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The topmost part of a path that does not exist. */
function findFirstMissing(file: string): string | undefined {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return undefined;
  return findFirstMissing(path.dirname(file)) ?? file;
}

/** All that is in a folder, without following links. */
function listEntries(folder: string): string[] {
  if (!fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs.readdirSync(folder).flatMap((name) => [path.join(folder, name), ...listEntries(path.join(folder, name))]);
}
