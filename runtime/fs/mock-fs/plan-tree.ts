import path from 'node:path';
import type { Planned } from '../_internals/plan-files.js';
import { BaseFile, BaseLink, FileSystem, type MockDirectory, type MockItem } from '../_internals/tree/mock-fs.js';
import { lazySources } from './load.js';

/** Turns a tree that mock-fs has made into entries with absolute paths. On Windows its root holds the drives. */
export function planTree(root: MockDirectory): Planned[] {
  const toAbsolute = (name: string): string => (path.sep === '/' ? `/${name}` : `${FileSystem.getRealPath(name)}\\`);
  return root.list().map((name) => planItem(toAbsolute(name), root.getItem(name)!));
}

function planItem(name: string, item: MockItem): Planned {
  const attributes = {
    mode: item.getMode(),
    uid: item.getUid(),
    gid: item.getGid(),
    atime: new Date(+item.getATime()),
    mtime: new Date(+item.getMTime()),
    ctime: new Date(+item.getCTime()),
    birthtime: new Date(+item.getBirthtime()),
  };
  const entry = { path: name, attributes };
  if (item instanceof BaseLink) return { ...entry, kind: 'symlink', target: item.getPath() };
  if (item instanceof BaseFile) {
    const source = lazySources.get(item);
    return { ...entry, kind: 'file', content: source ?? Buffer.from(item.getContent()) };
  }
  const folder = item as MockDirectory;
  const entries = folder.list().map((child) => planItem(`./${child}`, folder.getItem(child)!));
  return { ...entry, kind: 'directory', entries };
}
