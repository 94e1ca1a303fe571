// Reads of the real disk.
import { constants } from 'node:fs';
import { basename } from 'node:path';
import { native, STAT, STAT_LENGTH, STAT_TIMES, type Binding } from '../node/binding.js';
import { attempt } from './errors.js';
import { append, toNative, toText } from './file-names.js';
import { foldCase } from './platform.js';

export function lstatDisk(path: string): Float64Array | undefined {
  const fields = attempt(() => native.lstat(toNative(path), false, undefined, false), 'ENOTDIR');
  return fields?.slice(0, STAT_LENGTH) as Float64Array | undefined;
}

/** The `S_IF` constant of an entry. */
export function typeOf(fields: ArrayLike<number | bigint>): number {
  return Number(fields[STAT.mode]) & constants.S_IFMT;
}

/** The same for all names and descriptors of one file. */
export function identityOf(fields: ArrayLike<number | bigint>): string {
  const identity = `${fields[STAT.dev]}:${fields[STAT.ino]}`;
  if (Number(fields[STAT.ino]) <= Number.MAX_SAFE_INTEGER) return identity;
  // The file ids of Windows are too large for a number, and neighbours can be rounded to the same one.
  return `${identity}:${fields[STAT_TIMES.birthtime]}.${fields[STAT_TIMES.birthtime + 1]}`;
}

/** The names in a directory, with their `UV_DIRENT` types. Empty if it has gone. */
export function listDisk(path: string): Map<string, number> {
  const read = (encoding: string): ReturnType<Binding['readdir']> =>
    attempt(() => native.readdir(toNative(path), encoding, true), 'ENOENT', 'ENOTDIR') ?? [[], []];
  const decoded = read('utf8');
  const [names, types] = decoded[0].some((name) => name.includes('\ufffd')) ? read('buffer') : decoded;
  return new Map(names.map((name, i) => [toText(name), types[i]!]));
}

/** How an entry's name is really written, given it in another letter case or in its short form, such as `PROGRA~1`. */
export function findRealName(directory: string, name: string): string | undefined {
  const path = append(directory, name);
  const fields = attempt(() => lstatDisk(path));
  if (!fields) return undefined;
  const real = typeOf(fields) !== constants.S_IFLNK && attempt(() => toText(native.realpath(toNative(path), 'buffer')));
  if (real && (name.includes('~') || foldCase(basename(real)) === foldCase(name))) return basename(real);
  const names = attempt(() => [...listDisk(directory).keys()]) ?? [];
  return names.find((other) => foldCase(other) === foldCase(name)) ?? name;
}

export function readDisk(path: string): Buffer {
  const fd = native.open(toNative(path), constants.O_RDONLY, 0);
  try {
    const chunks: Buffer[] = [];
    // The size is only a first guess: files under /proc report none.
    for (let size = native.fstat(fd, false, undefined, false)[STAT.size]! + 1; ; size = 65536) {
      const chunk = Buffer.allocUnsafeSlow(Math.min(size, 2 ** 30));
      const length = native.read(fd, chunk, 0, chunk.length, -1);
      if (length === 0) return chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
    }
  } finally {
    native.close(fd);
  }
}
