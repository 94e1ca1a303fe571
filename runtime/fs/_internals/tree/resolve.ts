// Walks a path as the kernel does: link by link, with `..` meaning the parent of wherever the walk has got to.
import { constants } from 'node:fs';
import nodePath from 'node:path';
import { native, STAT, STAT_LENGTH, type Path } from '../node/binding.js';
import { attempt, fail } from '../system/errors.js';
import { append, toNative, toText } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import { hasForbiddenCharacter, isWindowsDevice, resolveWindowsPath } from '../system/windows-paths.js';
import { Folder, Link, noteAccess, pathOf, Special, type Item } from './items.js';
import type { Overlay } from './overlay.js';
import { checkAccess, SEARCH } from './permissions.js';
import { refresh } from './stats.js';

/** The last step of a path. `item` is missing if the name is free. */
export interface ResolvedPath {
  folder: Folder;
  name: string;
  item: Item | undefined;
  /** The path ended in a separator, so it must name a directory. */
  slash: boolean;
  /** The last step as the path spells it, which on Windows can differ from `name` in letter case. */
  given?: string;
}

export interface Walk {
  /** Follow a link in the last step: always, never, only with a separator after it, or only without. */
  follow: boolean | 'slash' | 'bare';
  /** Makes a missing directory on the way. */
  fill?(folder: Folder, name: string): Item | undefined;
  /** Where a relative path starts. Default: the working directory. */
  from?: Folder;
}

const MAX_LINKS = 40;
const MAX_NAME = 255;
const MAX_PATH = isWindows ? 32_767 : 4095;
const DESCRIPTOR_PATH = /^\/(?:proc\/\d+(?:\/task\/\d+)?|dev)\/fd\/(\d+)$/;

export function resolve(overlay: Overlay, path: Path, walk: Walk): ResolvedPath {
  const text = toText(path);
  if (text === '') fail('ENOENT');
  if (exceeds(text, MAX_PATH)) fail('ENAMETOOLONG');
  if (isWindows && isWindowsDevice(text)) return placeDevice(text);
  return walkPath(overlay, walk.from ?? overlay.cwd, text, walk, { links: 0 });
}

/** Like `resolve`, for something that has to exist. */
export function locate(overlay: Overlay, path: Path, follow = true): ResolvedPath & { item: Item } {
  const place = resolve(overlay, path, { follow: follow || 'slash' });
  if (!place.item) fail('ENOENT');
  if (place.slash && !(place.item instanceof Folder)) fail('ENOTDIR');
  return place as ResolvedPath & { item: Item };
}

export function locateFolder(overlay: Overlay, path: Path): Folder {
  const { item } = locate(overlay, path);
  return item instanceof Folder ? item : fail('ENOTDIR');
}

/** Whether the last step is `.`, `..` or a root, none of which can be created, moved or removed. */
export function isDotOrRoot({ name }: Pick<ResolvedPath, 'name'>): boolean {
  return name === '' || name === '.' || name === '..';
}

export function pathAt({ folder, name }: Pick<ResolvedPath, 'folder' | 'name'>): string {
  return append(pathOf(folder), name);
}

function walkPath(overlay: Overlay, from: Folder, path: string, walk: Walk, used: { links: number }): ResolvedPath {
  const { root, rest } = splitRoot(path, from);
  let folder = root ? overlay.root(root) : from;
  const names = rest.split(nodePath.sep).filter((name) => name !== '');
  const name = names.pop() ?? '';
  const { fill } = walk;
  for (const step of names) {
    let place = look(overlay, folder, step, false);
    if (place.item instanceof Link) place = followLink(overlay, place, place.item, { follow: true, fill }, used);
    const next = place.item ?? fill?.(place.folder, place.name) ?? fail('ENOENT');
    folder = next instanceof Folder ? next : fail(isWindows && !overlay.seeding ? 'ENOENT' : 'ENOTDIR');
  }
  const place = look(overlay, folder, name, rest.endsWith(nodePath.sep));
  const follows = walk.follow === true || walk.follow === (place.slash ? 'slash' : 'bare');
  if (!(place.item instanceof Link) || !follows) return place;
  const target = followLink(
    overlay,
    place,
    place.item,
    { ...walk, follow: walk.follow === 'bare' ? 'bare' : true },
    used,
  );
  return { ...target, slash: target.slash || place.slash };
}

function look(overlay: Overlay, folder: Folder, name: string, slash: boolean): ResolvedPath {
  if (name !== '' && !overlay.seeding) checkAccess(folder, SEARCH);
  if (isWindows ? name.length > MAX_NAME || hasForbiddenCharacter(name) : exceeds(name, MAX_NAME)) {
    fail(isWindows ? 'ENOENT' : 'ENAMETOOLONG');
  }
  if (name === '' || name === '.') return { folder, name, item: folder, slash };
  if (name === '..') return { folder, name, item: folder.meta.parent ?? folder, slash };
  const found = overlay.find(folder, name);
  return { folder, name: found.name, item: found.item, slash, given: name };
}

/** The device is not asked for its attributes, since that would connect to a pipe. */
function placeDevice(path: string): ResolvedPath {
  const fields = new Float64Array(STAT_LENGTH);
  fields[STAT.mode] = constants.S_IFCHR | 0o666;
  const item = new Special();
  refresh(item, path, fields);
  item.meta.onDisk = true;
  return { folder: new Folder(), name: '', item, slash: false };
}

function followLink(
  overlay: Overlay,
  place: ResolvedPath,
  link: Link,
  walk: Walk,
  used: { links: number },
): ResolvedPath {
  if (++used.links > MAX_LINKS) fail('ELOOP');
  noteAccess(link);
  const stream = asStream(link);
  return stream ? { ...place, item: stream } : walkPath(overlay, place.folder, link.getPath(), walk, used);
}

/** On Linux, /dev/stdout and /dev/fd/N lead to links that stand for a descriptor, whatever their text says. */
function asStream(link: Link): Special | undefined {
  const { source, onDisk, parent, name } = link.meta;
  const fd = onDisk ? DESCRIPTOR_PATH.exec(source!.path)?.[1] : undefined;
  if (fd === undefined || (Number(fd) > 2 && link.getPath().startsWith('/'))) return undefined;
  const fields = attempt(() => native.stat(source!.path, false, undefined, true));
  if (!fields) return undefined;
  const stream = new Special();
  refresh(stream, source!.path, fields.slice() as Float64Array);
  Object.assign(stream.meta, { onDisk, parent, name });
  return stream;
}

function splitRoot(path: string, from: Folder): { root: string; rest: string } {
  if (!isWindows) return { root: path.startsWith('/') ? '/' : '', rest: path };
  const plain = resolveWindowsPath(from ? pathOf(from) : '', path);
  const { root } = nodePath.parse(plain);
  return { root: root.toUpperCase(), rest: plain.slice(root.length) };
}

function exceeds(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && Buffer.byteLength(toNative(text)) > bytes;
}
