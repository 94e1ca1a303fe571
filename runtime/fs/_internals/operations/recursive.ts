// Calls on whole trees, made of hooked calls on single entries. So each entry is matched against the passthrough globs
// on its own, and no recursive native call ever reaches the disk.
import { constants } from 'node:fs';
import { binding, STAT, STAT_TIMES, type Path } from '../node/binding.js';
import { typeOf } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { append, toText } from '../system/file-names.js';

export function statEntry(path: Path, follow: boolean): Float64Array {
  return (follow ? binding.stat : binding.lstat)(path, false, undefined, true)!.slice() as Float64Array;
}

/** The `S_IF` type of an entry, or `undefined` if there is none. */
export function typeAt(path: Path, follow: boolean): number | undefined {
  return attempt(() => typeOf(statEntry(path, follow)), 'ENOENT', 'ENOTDIR');
}

export function namesIn(path: string): string[] {
  return binding.readdir(path, 'buffer', true)[0].map(toText);
}

export function targetOf(link: string): string {
  return toText(binding.readlink(link, 'buffer'));
}

export function copyTimes(from: string, to: string): void {
  const fields = statEntry(from, true);
  const seconds = (at: number): number => fields[at]! + fields[at + 1]! / 1e9;
  binding.utimes(to, seconds(STAT_TIMES.atime), seconds(STAT_TIMES.mtime));
}

export function removeTree(path: string): void {
  const type = typeAt(path, false);
  if (type === undefined) return;
  if (type !== constants.S_IFDIR) return binding.unlink(path);
  for (const name of namesIn(path)) removeTree(append(path, name));
  binding.rmdir(path);
}

export function moveTree(from: string, to: string): void {
  // If the file cannot be read, fail before the destination is removed.
  if (typeAt(from, false) === constants.S_IFREG) binding.close(binding.open(from, constants.O_RDONLY, 0));
  removeTree(to);
  cloneTree(from, to);
  removeTree(from);
}

function cloneTree(from: string, to: string): void {
  const fields = statEntry(from, false);
  if (typeOf(fields) === constants.S_IFLNK) return binding.symlink(targetOf(from), to, 0);
  if (typeOf(fields) === constants.S_IFDIR) {
    binding.mkdir(to, 0o700, false);
    for (const name of namesIn(from)) cloneTree(append(from, name), append(to, name));
    binding.chmod(to, fields[STAT.mode]! & 0o7777);
  } else {
    binding.copyFile(from, to, 0);
  }
  copyTimes(from, to);
}
