import fs from 'node:fs';
import path from 'node:path';

/** The files and folders that a probe adds to a project, so that all of them can be removed. */
export class TemporaryFiles {
  readonly #paths = new Set<string>();

  /** Returns the path. */
  write(file: string, text: string): string {
    const missing = findFirstMissing(file);
    this.#paths.add(missing ?? file);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return file;
  }

  /** Names what a runner may create. What exists already is the user's, and stays. */
  expect(dir: string, names: string[]): void {
    for (const name of names) if (findFirstMissing(path.join(dir, name))) this.#paths.add(path.join(dir, name));
  }

  remove(): void {
    for (const file of this.#paths) fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The topmost part of a path that does not exist. */
function findFirstMissing(file: string): string | undefined {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return undefined;
  return findFirstMissing(path.dirname(file)) ?? file;
}
