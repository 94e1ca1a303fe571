// The native functions beneath `node:fs`. Hooks on them also catch a function that was imported before the overrides
// were set. When a release of Node adds one, self-check/unknown-calls.ts refuses it. When Node stops looking one up here,
// self-check/check-hooks.ts refuses to set overrides.
import { UnprivateError } from '../../../errors.js';
import { findInternalLoader } from '../../../node/loader.js';

/** Without it nothing is patched. */
export const loader = findInternalLoader() ?? refuseRuntime();

function refuseRuntime(): never {
  throw new UnprivateError(`StreamWrapper cannot reach the file system bindings of Node ${process.version}.`, {
    hint: 'It needs Node.js with its inspector module, and does not work under the permission model.',
  });
}

export type Path = string | Uint8Array;

/** Node's layout: see `STAT`. */
export type StatFields = Float64Array | BigInt64Array;

/** Where each value is in `StatFields`. A time takes two places: seconds and nanoseconds. */
export const STAT = { dev: 0, mode: 1, nlink: 2, uid: 3, gid: 4, rdev: 5, ino: 7, size: 8, blocks: 9 } as const;
export const STAT_TIMES = { atime: 10, mtime: 12, ctime: 14, birthtime: 16 } as const;
export const STAT_LENGTH = 18;

export interface Request {
  oncomplete(error: unknown, value?: unknown): void;
}

/** The binding's side of a `FileHandle`. */
export interface Handle {
  fd: number;
  close(): Promise<unknown>;
  closeSync?(): void;
}

/** Any function of a binding. A hook hands on whatever arguments this version of Node passes. */
export type NativeFunction = (...args: any[]) => any;

/** The parts of Node's `fs` binding that we call. Without a request, a call is synchronous. */
export interface Binding {
  kUsePromises: symbol;
  statValues: Float64Array;
  FSReqCallback: new () => Request;
  access(path: Path, mode: unknown, request?: Request): void;
  chmod(path: Path, mode: number): void;
  chown(path: Path, uid: number, gid: number): void;
  close(fd: number, request: symbol): Promise<void>;
  close(fd: number, request?: Request): void;
  copyFile(source: Path, destination: Path, mode: unknown): void;
  fchmod(fd: number, mode: number): void;
  fchown(fd: number, uid: number, gid: number): void;
  fstat(fd: number, bigint: false, request: undefined, quiet: false): Float64Array;
  ftruncate(fd: number, length: number): void;
  lchown(path: Path, uid: number, gid: number): void;
  link(existing: Path, path: Path): void;
  lstat(path: Path, bigint: boolean, request: undefined, throwIfNoEntry: boolean): StatFields | undefined;
  lutimes(path: Path, atime: number, mtime: number): void;
  mkdir(path: Path, mode: number, recursive: boolean): string | undefined;
  open(path: Path, flags: number, mode: number): number;
  read(fd: number, buffer: Uint8Array, offset: number, length: number, position: number): number;
  readdir(path: Path, encoding: string, withTypes: true): [names: (string | Buffer)[], types: number[]];
  readFileUtf8(file: Path | number, flags: number): string;
  readlink(path: Path, encoding: 'buffer'): Buffer;
  realpath(path: Path, encoding: 'buffer'): Buffer;
  rename(from: Path, to: Path): void;
  rmdir(path: Path): void;
  stat(path: Path, bigint: boolean, request: undefined, throwIfNoEntry: boolean): StatFields | undefined;
  statfs(path: Path, bigint: boolean): StatFields;
  symlink(target: Path, path: Path, flags: number): void;
  unlink(path: Path): void;
  utimes(path: Path, atime: number, mtime: number): void;
  writeBuffers(fd: number, buffers: Uint8Array[], position: null): number;
}

/** The binding that Node calls. Once the hooks are in, calls on it arrive at them. */
export const binding = loader.internalBinding<Binding & Record<string, NativeFunction>>('fs');

/** The binding as it was. These calls reach the disk. */
export const native = { ...binding };
