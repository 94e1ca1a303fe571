import { basename, dirname, parse, sep } from 'node:path';
import type { Planned, Source } from '../plan-files.js';
import { attempt, codeOf, fail } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { File, Folder, Link, pathOf, type Item } from './items.js';
import { FileSystem } from './mock-fs.js';
import type { Overlay } from './overlay.js';
import { isDotOrRoot, locateFolder, resolve } from './resolve.js';

export type Refuse = (message: string, hint: string) => Error;

/** What stands in for the disk when that is hidden. */
export interface HiddenDisk {
  /** It does not exist unless `entries` have it. */
  readonly cwd: string;
  /** With absolute paths. */
  readonly entries: Planned[];
}

const DEFAULT_MODES = { file: 0o644, directory: 0o755, symlink: 0o777 };

/**
 * Lays the planned entries out in a new overlay. Returns the streams among them, unread, with the files they fill.
 * @param base - The real working directory, or a hidden disk.
 */
export function seed(
  overlay: Overlay,
  base: string | HiddenDisk,
  entries: Planned[],
  refuse: Refuse,
): Map<Source, File[]> {
  const sources = new Map<Source, File[]>();
  const finishing: (() => void)[] = [];

  const fill = (parent: Folder, name: string): Folder => {
    const folder = new Folder();
    folder.setMode(DEFAULT_MODES.directory);
    overlay.add(parent, name, folder);
    return folder;
  };

  const openFolder = (from: Folder, path: string, replace: boolean): Folder => {
    const { folder, name, item } = resolve(overlay, path, { from, follow: true, fill });
    if (item instanceof Folder) return item;
    if (item && (item.meta.pinned || !replace)) fail('ENOTDIR');
    return fill(folder, name);
  };

  const create = (entry: Exclude<Planned, { kind: 'directory' }>): Item => {
    if (entry.kind === 'symlink') {
      const link = new Link();
      link.setPath(entry.target);
      return link;
    }
    const file = new File();
    if (Buffer.isBuffer(entry.content)) file.setContent(entry.content);
    else if (typeof entry.content === 'string') Object.assign(file, { unread: true, loadedFrom: entry.content });
    else sources.set(entry.content, [...(sources.get(entry.content) ?? []), file]);
    return file;
  };

  const place = (from: Folder, entry: Planned, parents: Map<string, Folder>): Item => {
    if (entry.kind === 'directory') {
      const folder = openFolder(from, entry.path, true);
      placeAll(folder, entry.entries);
      return folder;
    }
    const cut = Math.max(entry.path.lastIndexOf('/'), entry.path.lastIndexOf(sep)) + 1;
    const [directory, given] = [entry.path.slice(0, cut), entry.path.slice(cut)];
    let parent = parents.get(directory);
    if (!parent) parents.set(directory, (parent = openFolder(from, directory || '.', false)));
    if (isDotOrRoot({ name: given })) fail('EISDIR');
    const { name } = isWindows ? overlay.find(parent, given) : { name: given };
    if (parent.stored(name)) fail('EEXIST');
    const item = create(entry);
    item.setMode(DEFAULT_MODES[entry.kind]);
    overlay.add(parent, name, item);
    if (item instanceof Link) parents.clear();
    return item;
  };

  const placeAll = (from: Folder, list: Planned[]): void => {
    const parents = new Map<string, Folder>();
    for (const entry of list) {
      try {
        const item = place(from, entry, parents);
        if (entry.attributes) finishing.push(() => overlay.modify(item, () => applyAttributes(item, entry)));
      } catch (error) {
        const code = codeOf(error);
        if (!code) throw error;
        const key = from === overlay.cwd ? `"${entry.path}"` : `"${entry.path}" in ${pathOf(from)}`;
        throw refuse(`Cannot override ${key}: ${CAUSES[code] ?? `the path gives ${code}`}.`, 'Nothing was changed.');
      }
    }
  };

  if (typeof base === 'string') overlay.cwd = locateFolder(overlay, base);
  else {
    overlay.hidesDisk = true;
    overlay.cwd = locateFolder(overlay, parse(base.cwd).root);
    placeAll(overlay.cwd, base.entries);
    overlay.cwd = findOrImagine(overlay, base.cwd);
  }
  placeAll(overlay.cwd, entries);
  // Last, since each entry that is added sets the time of its directory.
  for (const finish of finishing) finish();
  overlay.seeding = false;
  return sources;
}

/** A working directory that does not exist is like one that has been removed: it has a path, and no entries. */
function findOrImagine(overlay: Overlay, path: string): Folder {
  const found = attempt(() => locateFolder(overlay, path));
  if (found) return found;
  const folder = new Folder();
  folder.removed = true;
  folder.meta.name = basename(path);
  folder.meta.parent = findOrImagine(overlay, dirname(path));
  return folder;
}

const CAUSES: Record<string, string> = {
  EEXIST: 'another key names the same path, or something inside it',
  EISDIR: 'the path names a directory, but the contents are those of a file',
  ENOTDIR: 'a part of the path is a file',
};

/** mock-fs's factory fills in the defaults of the attributes. */
function applyAttributes(item: Item, { kind, attributes }: Planned): void {
  const model = FileSystem[kind]({ mode: item.getMode(), path: '.', ...attributes })();
  item.setMode(model.getMode() & 0o7777);
  item.setUid(model.getUid());
  item.setGid(model.getGid());
  item.setATime(new Date(+model.getATime()));
  item.setMTime(new Date(+model.getMTime()));
  item.setCTime(new Date(+model.getCTime()));
  item.setBirthtime(new Date(+model.getBirthtime()));
}
