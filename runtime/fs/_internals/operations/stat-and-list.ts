// The calls that read attributes, links and directories.
import { constants } from 'node:fs';
import { native, type Path, type StatFields } from '../node/binding.js';
import { typeOf } from '../system/disk.js';
import { attempt, codeOf, errnoOf, fail } from '../system/errors.js';
import { append, encode, toNative } from '../system/file-names.js';
import { findRealEntry } from '../tree/fast-path.js';
import { File, Link, noteAccess, pathOf, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { checkAccess, READ } from '../tree/permissions.js';
import { isDotOrRoot, locate, locateFolder, pathAt } from '../tree/resolve.js';
import { direntType, statItem } from '../tree/stats.js';

/** The arguments of `stat` and `lstat` after the path. */
type StatArguments = [bigint: boolean, request: unknown, throwIfNoEntry?: boolean];

export function stat(overlay: Overlay, path: Path, ...args: StatArguments): StatFields | undefined {
  return statPath(overlay, path, true, args);
}

export function lstat(overlay: Overlay, path: Path, ...args: StatArguments): StatFields | undefined {
  return statPath(overlay, path, false, args);
}

function statPath(overlay: Overlay, path: Path, follow: boolean, args: StatArguments): StatFields | undefined {
  const [bigint, request, throwIfNoEntry] = args;
  try {
    const untouched = findRealEntry(overlay, path);
    const real = untouched && native.lstat(untouched.real, bigint, undefined, false);
    if (real && !(follow && typeOf(real) === constants.S_IFLNK)) return request ? real.slice() : real;
    if (untouched && !real && !overlay.passthrough) fail('ENOENT');
    const { item } = locate(overlay, path, follow);
    if (request && item instanceof File && item.feed?.reading) item.feed.throwUnavailable(item);
    const fields = statItem(item, bigint);
    // Before Node 26, `realpathSync` looks here and not at the result.
    if (fields instanceof Float64Array) native.statValues.set(fields);
    return fields;
  } catch (error) {
    if (throwIfNoEntry !== false) throw error;
    if (codeOf(error) === 'ENOENT') return undefined;
    if (codeOf(error) !== 'ENOTDIR') throw error;
    // Whether this counts as "no entry" depends on the version of Node, so the same case is tried on the disk.
    return (follow ? native.stat : native.lstat)(append(process.execPath, 'x'), false, undefined, false);
  }
}

export function exists(overlay: Overlay, path: Path): boolean {
  return attempt(() => stat(overlay, path, false, undefined)) !== undefined;
}

/** What Node's module loaders ask: 0 for a file, 1 for a directory, or an error number. */
export function moduleStat(overlay: Overlay, path: Path): number {
  try {
    return typeOf(stat(overlay, path, false, undefined)!) === constants.S_IFDIR ? 1 : 0;
  } catch (error) {
    return errnoOf(error);
  }
}

export function access(overlay: Overlay, path: Path, mode: number | undefined): void {
  checkAccess(locate(overlay, path).item, (mode ?? 0) & 7);
}

export function readlink(overlay: Overlay, path: Path, encoding: unknown): string | Buffer {
  const { item } = locate(overlay, path, false);
  if (!(item instanceof Link)) fail('EINVAL');
  noteAccess(item);
  return encode(item.getPath(), encoding);
}

export function realpath(overlay: Overlay, path: Path, encoding: unknown): string | Buffer {
  const place = locate(overlay, path);
  return encode(isDotOrRoot(place) ? pathOf(place.item) : pathAt(place), encoding);
}

/** A virtual file is on the file system of the nearest real directory. */
export function statfs(overlay: Overlay, path: Path, bigint: boolean): StatFields {
  let item: Item = locate(overlay, path).item;
  while (!item.meta.source && item.meta.parent) item = item.meta.parent;
  return native.statfs(toNative(item.meta.source?.path ?? pathOf(item)), bigint).slice();
}

/** The entries of a directory in order, as names with `UV_DIRENT` types. */
export function listEntries(overlay: Overlay, path: Path): [name: string, type: number][] {
  const folder = locateFolder(overlay, path);
  checkAccess(folder, READ);
  noteAccess(folder);
  return [...overlay.list(folder)].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function readdir(overlay: Overlay, path: Path, encoding: unknown, withTypes: boolean): unknown[] {
  const entries = listEntries(overlay, path);
  const names = entries.map(([name]) => encode(name, encoding));
  return withTypes ? [names, entries.map(([, type]) => type)] : names;
}

export const DIRENT_DIRECTORY = direntType(constants.S_IFDIR);
export const DIRENT_LINK = direntType(constants.S_IFLNK);
