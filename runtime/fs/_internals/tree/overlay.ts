import { constants } from 'node:fs';
import { findRealName, identityOf, listDisk, lstatDisk, typeOf } from '../system/disk.js';
import { attempt, fail } from '../system/errors.js';
import { append } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import { Folder, Link, pathOf, type Item } from './items.js';
import { direntType, itemFromDisk, refresh, typeOfItem } from './stats.js';

/** Is called for each change, as `fs.watch` would name it. */
export type Observer = (event: 'rename' | 'change', folder: Folder | undefined, name: string, item: Item) => void;

/** One set of overrides: a tree that holds only what differs from the disk, and reads the rest from there. */
export class Overlay {
  createParents = true;
  /** The roots are empty directories, and not those of the disk. */
  hidesDisk = false;
  passthrough: ((path: string) => boolean) | undefined;
  /** The given files are being added: nothing counts as a change, and no permission is needed. */
  seeding = true;
  cwd!: Folder;
  readonly roots = new Map<string, Folder>();
  readonly observers = new Set<Observer>();
  /** Real entries that are detached from the disk, by device and inode. Their other names and open descriptors follow them. */
  readonly detached = new Map<string, Item>();
  /** A real file with several names was detached, so any real name might lead to it. */
  aliased = false;
  /** A cache of resolved directories by path. Only reads use it. */
  readonly folders = new Map<string, Folder>();

  root(name: string): Folder {
    let root = this.roots.get(name);
    if (!root) {
      const fields = this.hidesDisk ? undefined : attempt(() => lstatDisk(name));
      // On Windows, a key may be on a drive that this machine does not have.
      const item = fields ? itemFromDisk(name, fields) : this.seeding && new Folder();
      root = item instanceof Folder ? item : fail('ENOENT');
      root.meta.name = name;
      this.roots.set(name, root);
    }
    return root;
  }

  child(folder: Folder, name: string): Item | undefined {
    const stored = folder.stored(name);
    if (stored || folder.removed || folder.hidden?.has(name)) return stored;
    const { source } = folder.meta;
    const beneath = source && this.#fromDisk(folder, name, append(source.path, name));
    if (beneath || !this.#isDisplaced(folder)) return beneath;
    const path = append(pathOf(folder), name);
    return this.passthrough!(path) ? this.#fromDisk(folder, name, path) : undefined;
  }

  /** Looks up a name as a user wrote it. On Windows, an entry that is found keeps the letter case that it has. */
  find(folder: Folder, given: string): { name: string; item: Item | undefined } {
    if (!isWindows || folder.diskFolders?.has(given)) return { name: given, item: this.child(folder, given) };
    const directory = folder.meta.source?.path ?? (this.passthrough && pathOf(folder));
    const real = folder.storedSpelling(given) ?? (directory && findRealName(directory, given)) ?? given;
    const name = folder.storedSpelling(real) ?? real;
    const item = this.child(folder, name);
    return { name: item ? name : given, item };
  }

  /** The names in a directory, with their `UV_DIRENT` types, in no order. */
  list(folder: Folder): Map<string, number> {
    const { source } = folder.meta;
    const entries = source && !folder.removed ? listDisk(source.path) : new Map<string, number>();
    if (this.#isDisplaced(folder)) {
      const path = pathOf(folder);
      for (const [name, type] of listDisk(path)) {
        if (!entries.has(name) && this.passthrough!(append(path, name))) entries.set(name, type);
      }
    }
    for (const name of folder.hidden ?? []) entries.delete(name);
    for (const name of folder.storedNames()) entries.set(name, direntType(typeOfItem(folder.stored(name)!)));
    return entries;
  }

  /** Gives `item` a name that is free. */
  add(folder: Folder, name: string, item: Item): void {
    this.#prepare(folder, name, undefined);
    folder.add(name, item);
    this.#notify('rename', folder, name, item);
  }

  remove(folder: Folder, name: string, item: Item): void {
    this.#prepare(folder, name, item);
    this.detachFromDisk(item);
    folder.keep(name, item);
    folder.remove(name);
    item.setCTime(new Date());
    if (this.child(folder, name)) (folder.hidden ??= new Set()).add(name);
    if (item instanceof Folder || item instanceof Link) this.forgetFolders();
    this.#notify('rename', folder, name, item);
  }

  /** Changes the content or attributes of an item. */
  modify(item: Item, change: () => void): void {
    change();
    this.detachFromDisk(item);
    item.meta.modified = !this.seeding;
    if (item instanceof Folder) this.forgetFolders();
    this.#notify('change', item.meta.parent, item.meta.name, item);
  }

  /** From now on the item's attributes come from memory. Its content and children are read from the disk when needed. */
  detachFromDisk(item: Item): void {
    const { meta } = item;
    if (!meta.onDisk) return;
    meta.onDisk = false;
    this.detached.set(identityOf(meta.source!.fields), item);
    if (item.links > 1 && !(item instanceof Folder)) this.aliased = true;
    pin(item);
  }

  forgetFolders(): void {
    this.folders.clear();
  }

  #prepare(folder: Folder, name: string, previous: Item | undefined): void {
    if (this.seeding) return pin(folder);
    this.detachFromDisk(folder);
    folder.setCTime(new Date());
    folder.before ??= new Map();
    if (!folder.before.has(name)) folder.before.set(name, previous);
  }

  #notify(...change: Parameters<Observer>): void {
    for (const observer of this.observers) observer(...change);
  }

  /** A directory that is virtual, or was moved, can still hold passthrough files that were written at its path. */
  #isDisplaced(folder: Folder): boolean {
    return this.passthrough !== undefined && folder.meta.source?.path !== pathOf(folder);
  }

  #fromDisk(folder: Folder, name: string, path: string): Item | undefined {
    const fields = lstatDisk(path);
    if (!fields) return undefined;
    const isFolder = typeOf(fields) === constants.S_IFDIR;
    const known = isFolder ? folder.diskFolders?.get(name) : this.aliased && this.detached.get(identityOf(fields));
    if (known) {
      if (isFolder) refresh(known, path, fields);
      return known;
    }
    const item = attempt(() => itemFromDisk(path, fields), 'ENOENT');
    if (!item) return undefined;
    item.meta.parent = folder;
    item.meta.name = name;
    if (item instanceof Folder) (folder.diskFolders ??= new Map()).set(name, item);
    return item;
  }
}

function pin(item: Item): void {
  const { meta } = item;
  if (meta.pinned) return;
  meta.pinned = true;
  if (!meta.parent) return;
  meta.parent.keep(meta.name, item);
  pin(meta.parent);
}
