import { join } from 'node:path';
import type { Path } from '../node/binding.js';
import { toSystemError } from '../system/errors.js';
import { append, encode, toText } from '../system/file-names.js';
import type { Overlay } from '../tree/overlay.js';
import { DIRENT_DIRECTORY, DIRENT_LINK, listEntries, moduleStat } from './stat-and-list.js';

/** Node 26's native recursive `readdir`. It goes breadth first, and into links to directories. */
export function readdirRecursive(overlay: Overlay, path: Path, encoding: unknown, withTypes: boolean): unknown[] {
  const directories = [''];
  const names: (string | Buffer)[] = [];
  const types: number[] = [];
  const counts: number[] = [];
  for (const directory of directories) {
    const base = directory ? append(toText(path), directory) : toText(path);
    let entries;
    try {
      entries = listEntries(overlay, base);
    } catch (error) {
      throw toSystemError(error, { syscall: 'scandir', path: base });
    }
    counts.push(entries.length);
    for (const [name, type] of entries) {
      const relative = join(directory, name);
      names.push(encode(withTypes ? name : relative, encoding));
      types.push(type);
      if (type === DIRENT_DIRECTORY || (type === DIRENT_LINK && moduleStat(overlay, append(base, name)) === 1)) {
        directories.push(relative);
      }
    }
  }
  return withTypes ? [names, types, counts, directories.map((directory) => encode(directory, encoding))] : names;
}
