/** What a file, a directory and a link have in common. These are the objects of mock-fs itself. */
export interface Item {
  getMode(): number;
  setMode(mode: number): void;
  getUid(): number;
  setUid(uid: number): void;
  getGid(): number;
  setGid(gid: number): void;
  getATime(): Date;
  setATime(time: Date): void;
  getMTime(): Date;
  setMTime(time: Date): void;
  getCTime(): Date;
  setCTime(time: Date): void;
  getBirthtime(): Date;
  setBirthtime(time: Date): void;
}

/** Node's `Buffer` where the project has the types of Node, so that these types also load where it does not. */
type Bytes = typeof globalThis extends { Buffer: { concat(...args: any[]): infer Buffer } } ? Buffer : Uint8Array;

export interface File extends Item {
  getContent(): Bytes;
  setContent(content: string | Uint8Array): void;
}

export interface Directory extends Item {
  /** The names of the entries, sorted. */
  list(): string[];
  getItem(name: string): Item | null;
}

export interface SymbolicLink extends Item {
  getPath(): string;
  setPath(path: string): void;
}

/** The content of a file, the entries of a directory, or a result of `file`, `directory`, `symlink` or `load`. */
export type DirectoryItem = string | Uint8Array | (() => Item) | DirectoryItems;

/** Entries by name. At the top level a name may be a relative or an absolute path. */
export interface DirectoryItems {
  [name: string]: DirectoryItem;
}

/** The options of `mock()`. */
export interface Options {
  /** Whether `process.cwd()` exists, as an empty directory. Default: `true`. */
  createCwd?: boolean | undefined;
  /** Whether `os.tmpdir()` exists, as an empty directory. Default: `true`. */
  createTmp?: boolean | undefined;
  /** Not in mock-fs. `true` refuses to start a child process or a worker, and `false` allows it without a warning. */
  strict?: boolean | undefined;
}

interface Attributes {
  /** Default: `0o777` for a directory, and `0o666` otherwise. */
  mode?: number | undefined;
  /** Default: the user of this process. */
  uid?: number | undefined;
  /** Default: the group of this process. */
  gid?: number | undefined;
  /** Default: now, as for the other three times. */
  atime?: Date | undefined;
  ctime?: Date | undefined;
  mtime?: Date | undefined;
  birthtime?: Date | undefined;
}

export interface FileOptions extends Attributes {
  content?: string | Uint8Array | undefined;
}

export interface DirectoryOptions extends Attributes {
  items?: DirectoryItems | undefined;
}

export interface SymlinkOptions extends Attributes {
  /** Where the link leads. */
  path: string;
}

/** The options of `mock.load()`. */
export interface LoaderOptions {
  /** Whether a file is read from the disk only when it is first used. Default: `true`. */
  lazy?: boolean | undefined;
  /** Whether the directories in a directory are loaded too. Default: `true`. */
  recursive?: boolean | undefined;
}
