// The parts of `fs.cpSync` that are native from Node 22 on, made of calls on single entries.
import { constants } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { binding, STAT, type Path } from '../node/binding.js';
import { identityOf, typeOf } from '../system/disk.js';
import { attempt, codeOf, fail, FsFailure, toSystemError } from '../system/errors.js';
import { append, toText } from '../system/file-names.js';
import { copyTimes, namesIn, statEntry, targetOf, typeAt } from './recursive.js';

const { S_IFDIR, S_IFLNK, S_IFREG, S_IFSOCK, S_IFIFO } = constants;

/** Earlier versions of Node ignore these two when they copy a directory without a filter. */
const NODE_MAJOR = Number.parseInt(process.versions.node);
const COPIES_DIRECTORY_MODES = NODE_MAJOR >= 24;
const DEREFERENCES = NODE_MAJOR >= 26;

export interface CopyOptions {
  force: boolean;
  dereference: boolean;
  errorOnExist: boolean;
  verbatimSymlinks: boolean;
  preserveTimestamps: boolean;
}

function refuse(code: string, message: string): never {
  throw Object.assign(new Error(message), { code });
}

export function checkPaths(source: Path, destination: Path, dereference: boolean, recursive: boolean): void {
  const [from, to] = [toText(source), toText(destination)];
  const fields = statEntry(from, dereference);
  const isFolder = typeOf(fields) === S_IFDIR;
  const existing = attempt(() => statEntry(to, dereference));
  if (existing) {
    const [a, b] = [from, to].map((path) => attempt(() => identityOf(statEntry(path, true))));
    if (a !== undefined && a === b) refuse('ERR_FS_CP_EINVAL', `src and dest cannot be the same ${to}`);
    if (isFolder && typeOf(existing) !== S_IFDIR) {
      refuse('ERR_FS_CP_DIR_TO_NON_DIR', `Cannot overwrite non-directory ${to} with directory ${from}`);
    }
    if (!isFolder && typeOf(existing) === S_IFDIR) {
      refuse('ERR_FS_CP_NON_DIR_TO_DIR', `Cannot overwrite directory ${to} with non-directory ${from}`);
    }
  }
  const inside = append(from, '');
  if (isFolder && isWithin(from, to))
    refuse('ERR_FS_CP_EINVAL', `Cannot copy ${inside} to a subdirectory of self ${to}`);
  if (isFolder && !recursive)
    refuse('ERR_FS_EISDIR', `Recursive option not enabled, cannot copy a directory: ${inside}`);
  refuseSpecial(typeOf(fields), to);
  attempt(() => binding.mkdir(dirname(to), 0o777, true));
}

export function overrideFile(source: Path, destination: Path, mode: number, preserveTimestamps: boolean): void {
  binding.unlink(destination);
  binding.copyFile(source, destination, mode);
  if (preserveTimestamps) copyTimes(toText(source), toText(destination));
}

export function copyFolder(from: string, to: string, options: CopyOptions): void {
  const names = namesIn(from);
  const isNew = typeAt(to, true) !== S_IFDIR;
  if (isNew) reportAsCp(to, () => binding.mkdir(to, 0o777, false));
  for (const name of names) {
    const [source, destination] = [append(from, name), append(to, name)];
    const type = typeOf(statEntry(source, options.dereference && DEREFERENCES));
    if (type === S_IFDIR) copyFolder(source, destination, options);
    else if (type === S_IFLNK) reportAsCp(to, () => copyLink(source, destination, options));
    else if (type === S_IFREG) reportAsCp(to, () => copyRegular(source, destination, options));
  }
  if (options.preserveTimestamps) copyTimes(from, to);
  if (isNew && COPIES_DIRECTORY_MODES) binding.chmod(to, statEntry(from, true)[STAT.mode]! & 0o7777);
}

function reportAsCp(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const code = codeOf(error);
    throw code ? toSystemError(new FsFailure(code), { syscall: 'cp', path }) : error;
  }
}

function copyRegular(source: string, destination: string, options: CopyOptions): void {
  if (typeAt(destination, true) === S_IFDIR) fail(NODE_MAJOR >= 24 ? 'EINVAL' : 'ENOTSUP');
  if (!options.force && typeAt(destination, false) !== undefined) {
    if (!options.errorOnExist) return;
    refuse('ERR_FS_CP_EEXIST', `Target already exists: cp returned EEXIST (${destination} already exists)`);
  }
  if (options.dereference && typeAt(source, false) === S_IFLNK) attempt(() => binding.unlink(destination));
  binding.copyFile(source, destination, 0);
  if (options.preserveTimestamps) copyTimes(source, destination);
}

function copyLink(source: string, destination: string, { verbatimSymlinks, dereference }: CopyOptions): void {
  const text = targetOf(source);
  if (verbatimSymlinks) return binding.symlink(text, destination, 0);
  const absolute = resolve(dirname(source), text);
  const target = toText(attempt(() => binding.realpath(absolute, 'buffer')) ?? absolute);
  if (typeAt(destination, false) === S_IFLNK && attempt(() => typeAt(destination, true)) !== undefined) {
    const replaced = targetOf(destination);
    if (!dereference && attempt(() => typeAt(target, true)) === S_IFDIR && isAtOrWithin(target, replaced)) {
      refuse('ERR_FS_CP_EINVAL', `Cannot copy ${target} to a subdirectory of self ${replaced}`);
    }
    if (typeAt(destination, true) === S_IFDIR && isAtOrWithin(replaced, target)) {
      refuse('ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY', `cannot overwrite ${replaced} with ${target}`);
    }
    binding.unlink(destination);
  }
  binding.symlink(target, destination, 0);
}

/** Node compares the texts of the two links, so a relative one matches nothing. */
function isAtOrWithin(folder: string, path: string): boolean {
  return append(path, '').startsWith(append(folder, ''));
}

function refuseSpecial(type: number, destination: string): void {
  if (type === S_IFSOCK) refuse('ERR_FS_CP_SOCKET', `Cannot copy a socket file: ${destination}`);
  if (type === S_IFIFO) refuse('ERR_FS_CP_FIFO_PIPE', `Cannot copy a FIFO pipe: ${destination}`);
}

function isWithin(folder: string, path: string): boolean {
  return resolve(path).startsWith(resolve(folder) + sep);
}
