// mock-fs's items, extended so that each can stand for a real entry.
import { constants as bufferConstants } from 'node:buffer';
import { readDisk } from '../system/disk.js';
import { fail } from '../system/errors.js';
import { append } from '../system/file-names.js';
import { foldCase, isWindows } from '../system/platform.js';
import { BaseDirectory, BaseFile, BaseItem, BaseLink } from './mock-fs.js';

export type Item = File | Folder | Link | Special;

/** Where an item is, and how it relates to the disk. */
export class ItemMeta {
  /** For a file with several hard links, the directory of the newest. Only a root has no parent. */
  parent: Folder | undefined;
  name = '';
  /** The real entry that the item began as. It stays the same when the item is moved. */
  source: { path: string; fields: Float64Array } | undefined;
  /** The item is unchanged, so its attributes and content are read from its source each time. */
  onDisk = false;
  /** The item is stored in its parent. If not, it is looked up on the disk each time. */
  pinned = true;
  /** Its content or attributes were set since the overrides were. */
  modified = false;
}

export class File extends BaseFile {
  readonly meta = new ItemMeta();
  /** The content is still that of the source, and has not been needed. */
  unread = false;
  /** The real file that `mock.load` has named, which then stands in for a source. */
  loadedFrom: string | undefined;
  /** Set while the stream that fills this file has not ended, and after it has failed. */
  feed: { readonly reading: boolean; throwUnavailable(file: File): void } | undefined;
  #room: Buffer | undefined;

  override getContent(): Buffer {
    this.feed?.throwUnavailable(this);
    if (this.unread) this.load(readDisk(this.loadedFrom ?? this.meta.source!.path));
    // mock-fs counts each look at the content as an access, also one that is made for a write.
    const atime = this.getATime();
    const content = super.getContent();
    this.setATime(atime);
    return content;
  }

  override setContent(content: Buffer): void {
    this.unread = false;
    this.feed = undefined;
    super.setContent(content);
  }

  /** Sets the content without changing the file's times. */
  load(content: Buffer): void {
    const [mtime, ctime] = [this.getMTime(), this.getCTime()];
    this.setContent(content);
    this.setMTime(mtime);
    this.setCTime(ctime);
  }

  /** mock-fs copies the whole file on each write. Here the buffer doubles, so that many writes take linear time. */
  write(bytes: Uint8Array, position: number): void {
    const content = this.getContent();
    const length = Math.max(content.length, position + bytes.length);
    if (length > bufferConstants.MAX_LENGTH) fail('EFBIG');
    if (this.#room?.buffer !== content.buffer || this.#room.length < length) {
      this.#room = Buffer.alloc(Math.min(Math.max(length, content.length * 2), bufferConstants.MAX_LENGTH));
      content.copy(this.#room);
    }
    this.#room.set(bytes, position);
    this.setContent(this.#room.subarray(0, length));
  }
}

export class Link extends BaseLink {
  readonly meta = new ItemMeta();
}

/** A device, pipe or socket. Its data always comes from the real one. */
export class Special extends BaseItem {
  readonly meta = new ItemMeta();
}

export class Folder extends BaseDirectory {
  readonly meta = new ItemMeta();
  /** Real names that were deleted or moved away. */
  hidden: Set<string> | undefined;
  /** Real subdirectories that are not pinned, kept so that each has one `Folder`. */
  diskFolders: Map<string, Folder> | undefined;
  /** For each name that was added or removed, what it stood for when the overrides were set. */
  before: Map<string, Item | undefined> | undefined;
  removed = false;
  /** On Windows: the names that are stored, by their upper case. */
  #spellings: Map<string, string> | undefined;

  /** On Windows: the stored name that differs from `name` in letter case at most. */
  storedSpelling(name: string): string | undefined {
    return this.#spellings?.get(foldCase(name));
  }

  stored(name: string): Item | undefined {
    return (this.getItem(toKey(name)) as Item | null) ?? undefined;
  }

  storedNames(): string[] {
    return this.list().map((key) => (key.startsWith('/') ? key.slice(1) : key));
  }

  /** Whether the overlay has stored or deleted this name, so that the disk is not asked. */
  covers(name: string): boolean {
    return this.stored(name) !== undefined || this.hidden?.has(name) === true;
  }

  /** Stores an entry that is there already, so link counts and times stay. */
  keep(name: string, item: Item): void {
    this._items[toKey(name)] = item;
    this.#noteStored(name);
  }

  add(name: string, item: Item): void {
    this.addItem(toKey(name), item);
    this.#noteStored(name);
    item.meta.parent = this;
    item.meta.name = name;
  }

  remove(name: string): void {
    this.removeItem(toKey(name));
    this.#spellings?.delete(foldCase(name));
  }

  #noteStored(name: string): void {
    this.diskFolders?.delete(name);
    if (isWindows) (this.#spellings ??= new Map()).set(foldCase(name), name);
  }
}

/** mock-fs keeps entries in a plain object, which a file called `__proto__` or `hasOwnProperty` would break. */
function toKey(name: string): string {
  return name === '__proto__' || name === 'hasOwnProperty' ? `/${name}` : name;
}

/** Call this when a file is read, a directory listed or a link followed. */
export function noteAccess(item: Item): void {
  item.setATime(new Date());
}

/** The absolute path of an item in the overlay, with no link in it. */
export function pathOf({ meta: { parent, name } }: Item): string {
  return parent ? append(pathOf(parent), name) : name;
}

/** Whether `item` is `folder` or one of its ancestors. */
export function contains(item: Item | undefined, folder: Folder | undefined): boolean {
  return folder !== undefined && (folder === item || contains(item, folder.meta.parent));
}
