import { sep, toNamespacedPath } from 'node:path';
import { native, type Path } from '../node/binding.js';
import { attempt, codeOf, fail, FsFailure } from '../system/errors.js';
import { encode, toNative, toText } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import { hasForbiddenCharacter, resolveWindowsPath, stripNamespace } from '../system/windows-paths.js';
import { Folder, Link, pathOf, type Item } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { createFolderOnDisk, passthroughPath } from '../tree/passthrough.js';
import { currentUser, checkCanCreate } from '../tree/permissions.js';
import { locate, resolve, type ResolvedPath, type Walk } from '../tree/resolve.js';
import { removeFolderAt } from './remove.js';

/** Resolves a path for something new, filling in its parents. If `action` then fails, they are taken away again. */
export function resolveForCreate<T>(
  overlay: Overlay,
  path: Path,
  follow: Walk['follow'],
  action: (place: ResolvedPath) => T,
): T {
  if (!overlay.createParents) return action(resolve(overlay, path, { follow }));
  const filled: ResolvedPath[] = [];
  const fill = (folder: Folder, name: string): Item | undefined => {
    const place: ResolvedPath = { folder, name, item: undefined, slash: false };
    // Parents are made even below a real directory that this user could not write to.
    if (!folder.meta.source || folder.meta.modified || folder.removed) checkCanCreate(folder);
    makeFolderAt(overlay, place, 0o777);
    filled.unshift(place);
    return (place.item = overlay.child(folder, name));
  };
  try {
    return action(resolve(overlay, path, { follow, fill }));
  } catch (error) {
    for (const place of filled) attempt(() => removeFolderAt(overlay, place));
    throw error;
  }
}

/** Puts a new item at a free place, owned by this process. */
export function addNew(overlay: Overlay, { folder, name }: ResolvedPath, item: Item, mode: number): void {
  const inheritsGroup = folder.getMode() & 0o2000;
  item.setMode(item instanceof Link ? mode : (mode & ~process.umask()) | (item instanceof Folder ? inheritsGroup : 0));
  item.setUid(currentUser());
  item.setGid(inheritsGroup ? folder.getGid() : (process.getegid?.() ?? 0));
  overlay.add(folder, name, item);
}

function makeFolderAt(overlay: Overlay, place: ResolvedPath, mode: number): void {
  const real = passthroughPath(overlay, place);
  if (!real) return addNew(overlay, place, new Folder(), isWindows ? 0o777 : mode & 0o1777);
  createFolderOnDisk(place.folder);
  native.mkdir(real, mode, false);
}

function makeFolder(overlay: Overlay, place: ResolvedPath, mode: number): void {
  if (place.item) fail('EEXIST');
  checkCanCreate(place.folder);
  makeFolderAt(overlay, place, mode);
}

export function mkdir(
  overlay: Overlay,
  path: Path,
  mode: number,
  recursive: boolean,
  request?: unknown,
): string | undefined {
  if (isWindows && hasForbiddenCharacter(resolveWindowsPath('', toText(path)))) fail(recursive ? 'ENOENT' : 'EINVAL');
  if (recursive && isWindows) {
    // On Windows, Node works on the absolute path, and returns it in the form that the system takes.
    const first = makeFolders(
      overlay,
      resolveWindowsPath(pathOf(overlay.cwd), toText(path)),
      mode,
      request !== undefined,
    );
    return first && toNamespacedPath(first);
  }
  if (recursive) return makeFolders(overlay, toText(path), mode, request !== undefined);
  resolveForCreate(overlay, path, false, (place) => makeFolder(overlay, place, mode));
  return undefined;
}

/** Returns the first directory that it made. Node's synchronous and asynchronous forms differ in their errors. */
function makeFolders(overlay: Overlay, path: string, mode: number, isAsync: boolean): string | undefined {
  const waiting = [path];
  const retried = new Set<string>();
  let first: string | undefined;
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    try {
      const place = resolve(overlay, next, { follow: false });
      if (!place.item) {
        makeFolder(overlay, place, mode);
        first ??= next;
      } else if (!isFolderAt(overlay, next, isAsync && waiting.length > 0)) {
        fail(waiting.length > 0 ? 'ENOTDIR' : 'EEXIST');
      }
    } catch (error) {
      const code = codeOf(error);
      const parent = next.slice(0, Math.max(next.lastIndexOf(sep), 0));
      if (code !== 'ENOENT' || parent === '' || retried.has(next)) {
        throw code && isAsync ? new FsFailure(code, { site: { syscall: 'mkdir', path: next } }) : error;
      }
      retried.add(next);
      waiting.push(next, parent);
    }
  }
  return first;
}

function isFolderAt(overlay: Overlay, path: string, isQuiet: boolean): boolean {
  const look = (): boolean => locate(overlay, path).item instanceof Folder;
  return isQuiet ? attempt(look) === true : look();
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

/** Calls `create` with the prefix and six random letters, until it finds a free name. Returns that path. */
export function createUnique(prefix: Path, create: (path: string) => void): string {
  for (;;) {
    const path = toText(prefix) + Array.from({ length: 6 }, pickLetter).join('');
    if (attempt(() => (create(path), true), 'EEXIST')) return path;
  }
}

/** Tests like to make `Math.random` constant, and `node:crypto` is slow to load. */
let randomState = Number(process.hrtime.bigint() % 2147483646n) + 1;

function pickLetter(): string {
  randomState = (randomState * 48271) % 2147483647;
  return LETTERS[randomState % LETTERS.length]!;
}

export function mkdtemp(overlay: Overlay, prefix: Path, encoding: unknown): string | Buffer {
  return encode(
    createUnique(prefix, (path) => mkdir(overlay, path, 0o700, false)),
    encoding,
  );
}

function checkNameIsFree({ folder, item, slash }: ResolvedPath): void {
  if (item) fail('EEXIST');
  if (slash) fail('ENOENT');
  checkCanCreate(folder);
}

export function symlink(overlay: Overlay, target: Path, path: Path, flags: number): void {
  if (target.length === 0) fail('ENOENT');
  resolveForCreate(overlay, path, false, (place) => {
    checkNameIsFree(place);
    const real = passthroughPath(overlay, place);
    if (real) {
      createFolderOnDisk(place.folder);
      return native.symlink(toNative(toText(target)), real, flags);
    }
    const item = new Link();
    item.setPath(isWindows ? stripNamespace(toText(target)) : toText(target));
    addNew(overlay, place, item, 0o777);
  });
}

export function link(overlay: Overlay, existing: Path, path: Path): void {
  const from = locate(overlay, existing, false);
  resolveForCreate(overlay, path, false, (to) => {
    if (isWindows && from.item instanceof Folder) fail('EPERM');
    checkNameIsFree(to);
    if (from.item instanceof Folder) fail('EPERM');
    const [realFrom, realTo] = [passthroughPath(overlay, from), passthroughPath(overlay, to)];
    if (realFrom && realTo) {
      createFolderOnDisk(to.folder);
      return native.link(realFrom, realTo);
    }
    // One file cannot be both on the disk and in memory.
    if (realFrom || realTo) fail('EXDEV');
    overlay.detachFromDisk(from.item);
    from.item.setCTime(new Date());
    overlay.add(to.folder, to.name, from.item);
  });
}
