// Hooks the binding's calls that take a path. Under an overlay, each runs as an operation on its tree.
import { constants } from 'node:fs';
import { native, type NativeFunction, type Path } from '../node/binding.js';
import { findRequest } from '../node/requests.js';
import { chmod, chown, lchown, lutimes, utimes } from '../operations/attributes.js';
import { checkPaths, copyFolder, overrideFile } from '../operations/cp.js';
import { createUnique, link, mkdir, mkdtemp, symlink } from '../operations/create.js';
import { open } from '../operations/open.js';
import { readdirRecursive } from '../operations/readdir-recursive.js';
import { removeTree } from '../operations/recursive.js';
import { rmdir, unlink } from '../operations/remove.js';
import { rename } from '../operations/rename.js';
import * as inspect from '../operations/stat-and-list.js';
import { copyFile } from '../operations/whole-files.js';
import { overlayFor, within } from '../overlay-for-call.js';
import { attempt, toSystemError, type FailedCall } from '../system/errors.js';
import { encode, toText } from '../system/file-names.js';
import type { Overlay } from '../tree/overlay.js';
import { completeAsync } from './async-results.js';
import { HookedFileHandle } from './file-handle.js';

const { O_CREAT, O_EXCL, O_RDWR } = constants;

export interface PathCall {
  run(overlay: Overlay, ...args: any[]): unknown;
  /** How errors name the call. Without it they are left as they are. */
  site?(...args: any[]): FailedCall;
  /** Which argument is the path. Default: the first that can be one. */
  pathAt?: number;
  /** It changes nothing. */
  isReadOnly?: true;
  /** Lets the binding reject the arguments that only it checks. */
  check?(...args: any[]): void;
}

const one =
  (syscall: string) =>
  (path: Path): FailedCall => ({ syscall, path });
const two =
  (syscall: string) =>
  (path: Path, dest: Path): FailedCall => ({ syscall, path, dest });
const isPath = (value: unknown): value is Path => typeof value === 'string' || ArrayBuffer.isView(value);
const isMode = (mode: unknown): boolean => mode == null || (typeof mode === 'number' && (mode & 7) === mode);

function mkstemp(overlay: Overlay, prefix: Path, encoding: unknown, request?: unknown): unknown[] {
  let fd = -1;
  const path = createUnique(prefix, (name) => (fd = open(overlay, name, O_RDWR | O_CREAT | O_EXCL, 0o600)));
  return [encode(path, encoding), request === native.kUsePromises ? new HookedFileHandle(fd) : fd];
}

const CALLS: Record<string, PathCall> = {
  access: {
    run: inspect.access,
    site: one('access'),
    isReadOnly: true,
    check: (_path, mode) => isMode(mode) || attempt(() => native.access('', mode)),
  },
  existsSync: { run: inspect.exists, isReadOnly: true },
  // Some releases of Node 22 pass a receiver before the path.
  internalModuleStat: { run: (overlay, ...args) => inspect.moduleStat(overlay, args.at(-1)), isReadOnly: true },
  lstat: { run: inspect.lstat, site: one('lstat'), isReadOnly: true },
  stat: { run: inspect.stat, site: one('stat'), isReadOnly: true },
  statfs: { run: inspect.statfs, site: one('statfs'), isReadOnly: true },
  readdir: { run: inspect.readdir, site: one('scandir'), isReadOnly: true },
  readdirRecursive: { run: readdirRecursive, isReadOnly: true },
  readlink: { run: inspect.readlink, site: one('readlink'), isReadOnly: true },
  realpath: { run: inspect.realpath, site: one('realpath'), isReadOnly: true },

  chmod: { run: chmod, site: one('chmod') },
  chown: { run: chown, site: one('chown') },
  lchown: { run: lchown, site: one('lchown') },
  utimes: { run: utimes, site: one('utime') },
  lutimes: { run: lutimes, site: one('lutime') },
  mkdir: { run: mkdir, site: one('mkdir') },
  mkdtemp: { run: mkdtemp, site: (prefix) => ({ syscall: 'mkdtemp', path: `${toText(prefix)}XXXXXX` }) },
  mkstemp: { run: mkstemp, site: (prefix) => ({ syscall: 'mkstemp', path: `${toText(prefix)}XXXXXX` }) },
  link: { run: link, site: two('link') },
  symlink: { run: symlink, site: two('symlink'), pathAt: 1 },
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

export function hookPathCall(call: PathCall, original: NativeFunction): NativeFunction {
  return function (this: unknown, ...args) {
    const at = findRequest(args);
    const path = call.pathAt ? args[call.pathAt] : args.find(isPath);
    const overlay = overlayFor(call.isReadOnly && at < 0 ? 'look' : 'work', path);
    if (!overlay) return original.apply(this, args);
    call.check?.(...args);
    const work = (): unknown => {
      try {
        return within(overlay, () => call.run(overlay, ...args));
      } catch (error) {
        throw call.site ? toSystemError(error, call.site(...args)) : error;
      }
    };
    return at < 0 ? work() : completeAsync(args[at], work);
  };
}

export function createPathHooks(): Record<string, NativeFunction> {
  return Object.fromEntries(Object.entries(CALLS).map(([name, call]) => [name, hookPathCall(call, native[name]!)]));
}
