// Routes the binding's calls that take a path. Under an overlay none of them is handed on as it came.
import { constants } from 'node:fs';
import { native, type NativeFunction, type Path } from '../host/binding.js';
import { attempt, toSystemError, type Site } from '../host/failure.js';
import { encode, toText } from '../host/names.js';
import { findRequest } from '../host/requests.js';
import { chmod, chown, lchown, lutimes, utimes } from '../operations/attributes.js';
import { checkPaths, copyFolder, overrideFile } from '../operations/cp.js';
import { createUnique, link, mkdir, mkdtemp, symlink } from '../operations/create.js';
import { copyFile } from '../operations/files.js';
import * as inspect from '../operations/inspect.js';
import { open } from '../operations/open.js';
import { readdirRecursive } from '../operations/read-recursive.js';
import { rmdir, unlink } from '../operations/remove.js';
import { rename } from '../operations/rename.js';
import { removeTree } from '../operations/trees.js';
import { overlayFor, within } from '../scope.js';
import type { Overlay } from '../tree/overlay.js';
import { RoutedHandle } from './file-handle.js';
import { respond } from './respond.js';

const { O_CREAT, O_EXCL, O_RDWR } = constants;

export interface PathCall {
  run(overlay: Overlay, ...args: any[]): unknown;
  /** How errors name the call. Without it they are left as they are. */
  site?(...args: any[]): Site;
  /** It changes nothing. */
  looks?: true;
  /** Lets the binding reject the arguments that only it checks. */
  check?(...args: any[]): void;
}

const one =
  (syscall: string) =>
  (path: Path): Site => ({ syscall, path });
const two =
  (syscall: string) =>
  (path: Path, dest: Path): Site => ({ syscall, path, dest });
const isMode = (mode: unknown): boolean => mode == null || (typeof mode === 'number' && (mode & 7) === mode);

function mkstemp(overlay: Overlay, prefix: Path, encoding: unknown, request?: unknown): unknown[] {
  let fd = -1;
  const path = createUnique(prefix, (name) => (fd = open(overlay, name, O_RDWR | O_CREAT | O_EXCL, 0o600)));
  return [encode(path, encoding), request === native.kUsePromises ? new RoutedHandle(fd) : fd];
}

const CALLS: Record<string, PathCall> = {
  access: {
    run: inspect.access,
    site: one('access'),
    looks: true,
    check: (_path, mode) => isMode(mode) || attempt(() => native.access('', mode)),
  },
  existsSync: { run: inspect.exists, looks: true },
  // Some releases of Node 22 pass a receiver before the path.
  internalModuleStat: { run: (overlay, ...args) => inspect.moduleStat(overlay, args.at(-1)), looks: true },
  lstat: { run: inspect.lstat, site: one('lstat'), looks: true },
  stat: { run: inspect.stat, site: one('stat'), looks: true },
  statfs: { run: inspect.statfs, site: one('statfs'), looks: true },
  readdir: { run: inspect.readdir, site: one('scandir'), looks: true },
  readdirRecursive: { run: readdirRecursive, looks: true },
  readlink: { run: inspect.readlink, site: one('readlink'), looks: true },
  realpath: { run: inspect.realpath, site: one('realpath'), looks: true },

  chmod: { run: chmod, site: one('chmod') },
  chown: { run: chown, site: one('chown') },
  lchown: { run: lchown, site: one('lchown') },
  utimes: { run: utimes, site: one('utime') },
  lutimes: { run: lutimes, site: one('lutime') },
  mkdir: { run: mkdir, site: one('mkdir') },
  mkdtemp: { run: mkdtemp, site: (prefix) => ({ syscall: 'mkdtemp', path: `${toText(prefix)}XXXXXX` }) },
  mkstemp: { run: mkstemp, site: (prefix) => ({ syscall: 'mkstemp', path: `${toText(prefix)}XXXXXX` }) },
  link: { run: link, site: two('link') },
  symlink: { run: symlink, site: two('symlink') },
  rename: { run: rename, site: two('rename') },
  rmdir: { run: rmdir, site: one('rmdir') },
  unlink: { run: unlink, site: one('unlink') },
  rmSync: { run: (_overlay, path) => removeTree(toText(path)), site: one('rm') },
  copyFile: {
    run: (_overlay, from, to, mode) => copyFile(from, to, mode),
    site: two('copyfile'),
    check: (_from, _to, mode) => isMode(mode) || attempt(() => native.copyFile('', '', mode)),
  },
  cpSyncCheckPaths: { run: (_overlay, from, to, follow, recursive) => checkPaths(from, to, follow, recursive) },
  cpSyncOverrideFile: { run: (_overlay, from, to, mode, keepTimes) => overrideFile(from, to, mode, keepTimes) },
  cpSyncCopyDir: {
    run: (_overlay, from, to, force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps) =>
      copyFolder(toText(from), toText(to), {
        force,
        dereference,
        errorOnExist,
        verbatimSymlinks,
        preserveTimestamps,
      }),
  },
};

export function routePath(call: PathCall, original: NativeFunction): NativeFunction {
  return function (this: unknown, ...args) {
    const at = findRequest(args);
    const overlay = overlayFor(call.looks && at < 0 ? 'look' : 'work');
    if (!overlay) return original.apply(this, args);
    call.check?.(...args);
    const work = (): unknown => {
      try {
        return within(overlay, () => call.run(overlay, ...args));
      } catch (error) {
        throw call.site ? toSystemError(error, call.site(...args)) : error;
      }
    };
    return at < 0 ? work() : respond(args[at], work);
  };
}

export function pathRoutes(): Record<string, NativeFunction> {
  return Object.fromEntries(Object.entries(CALLS).map(([name, call]) => [name, routePath(call, native[name]!)]));
}
