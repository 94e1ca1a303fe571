/** What a virtual file can hold: text, bytes, or a readable stream (Node or web) of either. */
export type VirtualContent = string | ArrayBufferView | ArrayBuffer | AsyncChunks | { getReader(): unknown };

/** An async iterable where the project's `lib` has them, and otherwise a Node stream. */
type AsyncChunks = SymbolConstructor extends { asyncIterator: infer Key extends symbol }
  ? Record<Key, () => unknown>
  : { pipe: Function };

/** The owner, permissions and times of a virtual file, directory or link. */
export interface VirtualAttributes {
  /** Permission bits. Default: `0o644` for a file, `0o755` for a directory. */
  mode?: number;
  /** Default: the user of this process. */
  uid?: number;
  /** Default: the group of this process. */
  gid?: number;
  /** Last access. Default: now. */
  atime?: Date;
  /** Last change of content. Default: now. */
  mtime?: Date;
  /** Last change of attributes. Default: now. */
  ctime?: Date;
  /** Creation. Default: now. */
  birthtime?: Date;
}

/** The result of `StreamWrapper.file`, `.directory` or `.symlink`. It can be used any number of times. */
export interface VirtualEntry {
  readonly [Symbol.toStringTag]: 'VirtualEntry';
}

/** Contents by path. A key is an absolute path, a relative path or a `file:` URL; a nested object is a directory. */
export interface VirtualFiles {
  [path: string]: VirtualContent | VirtualEntry | VirtualFiles;
}

/** The options of `StreamWrapper.setStreamOverrides` and `StreamWrapper.run`. */
export interface StreamOverrideOptions {
  /** Whether a write fills in missing parent directories. With `false` it fails with `ENOENT`. Default: `true`. */
  createParents?: boolean;
  /**
   * Whether the real files are hidden. Only the given files are there then, with the working directory and
   * `os.tmpdir()` as empty directories. Modules still load. Default: `false`.
   */
  hideDisk?: boolean;
  /** Globs of paths that are written to the real disk. A directory that matches brings all that is in it. */
  passthrough?: readonly string[];
  /**
   * A child process or a worker thread works on the real disk. `true` refuses to start one, and `false` allows it.
   * Default: allow it, and warn once.
   */
  strict?: boolean;
}

/** How the files differ from when the overrides were set, as sorted absolute paths. */
export interface FileChanges {
  created: string[];
  changed: string[];
  deleted: string[];
}

/** The global `Disposable` where the project's `lib` has it, so that these types also load where it does not. */
type Releasable = SymbolConstructor extends { dispose: infer Key extends symbol } ? Record<Key, () => void> : unknown;

/** One set of overrides. `using` releases it at the end of the block. */
export type StreamOverrides = Releasable & {
  /** Resolves when every stream given as contents has ended or failed. From then on synchronous reads work. */
  readonly ready: Promise<void>;
  /** Like `StreamWrapper.changes()`, and still there after the release. */
  changes(): FileChanges;
  /** Releases these overrides. Does nothing if they were released or replaced already. */
  release(): void;
};
