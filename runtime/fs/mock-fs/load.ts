import fs from 'node:fs';
import path from 'node:path';
import { FileSystem, type MockItem } from '../_internals/tree/mock-fs.js';
import { StreamWrapper } from '../stream-wrapper.js';
import type { LoaderOptions } from './types.js';

/** The real files behind the items whose content is read only when it is first used. */
export const lazySources = new WeakMap<MockItem, string>();

/**
 * Makes the factory of a copy of a real file or directory. As in mock-fs, links are followed, and devices, pipes and
 * sockets are left out. Call it inside `bypass`.
 */
export function loadItem(source: string, options: LoaderOptions): (() => MockItem) | undefined {
  const stats = fs.statSync(source);
  if (stats.isFile()) return loadFile(source, stats, options);
  if (!stats.isDirectory()) return undefined;
  const items: Record<string, () => MockItem> = {};
  for (const name of fs.readdirSync(source)) {
    const child = path.join(source, name);
    const isLeftOut = options.recursive === false && fs.statSync(child).isDirectory();
    const item = isLeftOut ? undefined : loadItem(child, options);
    if (item) items[name] = item;
  }
  return FileSystem.directory({ ...stats, items });
}

function loadFile(source: string, stats: fs.Stats, { lazy = true }: LoaderOptions): () => MockItem {
  if (!lazy) return FileSystem.file({ ...stats, content: fs.readFileSync(source) });
  const create = FileSystem.file({ ...stats });
  return () => {
    const item = create();
    readOnDemand(item, source);
    return item;
  };
}

/** mock-fs keeps the bytes of a file in `_content`. */
function readOnDemand(item: MockItem, source: string): void {
  const set = (value: Buffer): Buffer => {
    lazySources.delete(item);
    Object.defineProperty(item, '_content', { value, writable: true });
    return value;
  };
  const get = (): Buffer => set(StreamWrapper.bypass(() => fs.readFileSync(source)));
  Object.defineProperty(item, '_content', { get, set, configurable: true });
  lazySources.set(item, source);
}
