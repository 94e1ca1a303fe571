// Converts between items and Node's arrays of stat fields.
import { constants } from 'node:fs';
import { native, STAT, STAT_LENGTH, STAT_TIMES, type StatFields } from '../node/binding.js';
import { typeOf } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { toNative, toText } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import { File, Folder, Link, Special, type Item } from './items.js';
import type { Time } from './mock-fs.js';

const TIMES = [
  [STAT_TIMES.atime, 'getATime', 'setATime'],
  [STAT_TIMES.mtime, 'getMTime', 'setMTime'],
  [STAT_TIMES.ctime, 'getCTime', 'setCTime'],
  [STAT_TIMES.birthtime, 'getBirthtime', 'setBirthtime'],
] as const;

/** A time as exact as the disk's, so that moving a real file does not round its `mtimeMs`. */
export class Instant implements Time {
  constructor(
    readonly seconds: number,
    readonly nanoseconds: number,
  ) {}

  static of(time: Time): Instant {
    if (time instanceof Instant) return time;
    const seconds = Math.floor(+time / 1000);
    return new Instant(seconds, (+time - seconds * 1000) * 1e6);
  }

  valueOf(): number {
    return this.seconds * 1000 + Math.floor(this.nanoseconds / 1e6);
  }
}

/** Makes the item that shows a real entry. */
export function itemFromDisk(path: string, fields: Float64Array): Item {
  const item = createItem(typeOf(fields));
  if (item instanceof File) item.unread = true;
  if (item instanceof Link) item.setPath(toText(native.readlink(toNative(path), 'buffer')));
  item.meta.onDisk = true;
  item.meta.pinned = false;
  refresh(item, path, fields);
  return item;
}

function createItem(type: number): Item {
  if (type === constants.S_IFREG) return new File();
  if (type === constants.S_IFDIR) return new Folder();
  return type === constants.S_IFLNK ? new Link() : new Special();
}

export function refresh(item: Item, path: string, fields: Float64Array): void {
  item.meta.source = { path, fields };
  item.links = fields[STAT.nlink]!;
  item.setMode(fields[STAT.mode]! & 0o7777);
  item.setUid(fields[STAT.uid]!);
  item.setGid(fields[STAT.gid]!);
  for (const [at, , set] of TIMES) item[set](new Instant(fields[at]!, fields[at + 1]!));
}

export function statItem(item: Item, bigint: boolean): StatFields {
  const { source, onDisk } = item.meta;
  const stat = item instanceof Special ? native.stat : native.lstat;
  const real = onDisk && attempt(() => stat(toNative(source!.path), bigint, undefined, false));
  if (real) return real.slice(0, STAT_LENGTH);
  if (item instanceof File && item.loadedFrom) item.getContent();
  const fields = (item.getStats(false) as Float64Array).slice(0, STAT_LENGTH);
  for (const [at, get] of TIMES) {
    const { seconds, nanoseconds } = Instant.of(item[get]());
    fields.set([seconds, nanoseconds], at);
  }
  if (item instanceof Link) fields[STAT.size] = Buffer.byteLength(toNative(item.getPath()));
  if (item instanceof Folder) fields.fill(0, STAT.size, STAT.blocks + 1);
  if (source) {
    const sized = item instanceof File && !item.unread;
    const kept = [STAT.dev, STAT.rdev, STAT.ino, ...(sized ? [] : [STAT.size, STAT.blocks])];
    for (const at of kept) fields[at] = source.fields[at]!;
    fields[STAT.mode] = typeOf(source.fields) | item.getMode();
  }
  if (isWindows) {
    // Windows has a read-only attribute in place of permissions, and no owners.
    fields[STAT.mode] = typeOf(fields) | (item.getMode() & 0o200 ? 0o666 : 0o444);
    fields[STAT.uid] = fields[STAT.gid] = 0;
  }
  return bigint ? BigInt64Array.from(fields, BigInt) : fields;
}

const dirent = constants as unknown as Record<string, number>;

/** The `UV_DIRENT` type of each `S_IF` type. */
const DIRENT_TYPES = new Map([
  [constants.S_IFREG, dirent.UV_DIRENT_FILE],
  [constants.S_IFDIR, dirent.UV_DIRENT_DIR],
  [constants.S_IFLNK, dirent.UV_DIRENT_LINK],
  [constants.S_IFIFO, dirent.UV_DIRENT_FIFO],
  [constants.S_IFSOCK, dirent.UV_DIRENT_SOCKET],
  [constants.S_IFCHR, dirent.UV_DIRENT_CHAR],
  [constants.S_IFBLK, dirent.UV_DIRENT_BLOCK],
]);

export function typeOfItem(item: Item): number {
  if (item instanceof Special) return typeOf(item.meta.source!.fields);
  return item instanceof File ? constants.S_IFREG : item instanceof Folder ? constants.S_IFDIR : constants.S_IFLNK;
}

export function direntType(type: number): number {
  return DIRENT_TYPES.get(type) ?? 0;
}
