// `fs.watch` and `fs.watchFile`. Each keeps its native handle, which holds the process open and reports real changes.
import { relative } from 'node:path';
import { native, STAT, STAT_LENGTH, STAT_TIMES, type Path, type StatFields } from '../node/binding.js';
import { usesBigInt, watcherPrototype } from '../node/internals.js';
import { defer } from '../node/requests.js';
import { activeOverlay, overlayFor } from '../overlay-for-call.js';
import { attempt, errnoOf, FsFailure } from '../system/errors.js';
import { append, encode, toNative, toText } from '../system/file-names.js';
import { contains, Folder, pathOf, type Item } from '../tree/items.js';
import type { Observer, Overlay } from '../tree/overlay.js';
import { locate } from '../tree/resolve.js';
import { statItem } from '../tree/stats.js';
import { wrap } from './wrap.js';

interface Watcher {
  onchange(...event: any[]): void;
  close(...args: unknown[]): void;
}

/** The native handle of a virtual path has to watch some real file. The events of that file are dropped. */
const DECOY = process.execPath;

const COMPARED = [STAT.ino, STAT.mode, STAT.size, STAT.uid, STAT.gid, STAT_TIMES.mtime, STAT_TIMES.mtime + 1];

export function hookWatchers(): void {
  wrap(watcherPrototype ?? {}, 'start', (start, [path, persistent, recursive, encoding], handle: Watcher) => {
    const overlay = overlayFor('look');
    if (!overlay) return start(path, persistent, recursive, encoding);
    try {
      return watch(overlay, handle, path, recursive, encoding, (real) => start(real, persistent, recursive, encoding));
    } catch (error) {
      return errnoOf(error);
    }
  });
  wrap(native.StatWatcher?.prototype ?? {}, 'start', (start, [path, interval], handle: Watcher) => {
    const overlay = overlayFor('look');
    return overlay ? watchFile(overlay, handle, path, (real) => start(real, interval)) : start(path, interval);
  });
}

function watch(
  overlay: Overlay,
  handle: Watcher,
  path: Path,
  recursive: boolean,
  encoding: unknown,
  start: (path: Path) => number,
): number {
  const { folder: parent, name: ownName, item } = locate(overlay, path);
  const { source } = item.meta;
  const status = start(source ? toNative(source.path) : DECOY);
  if (status) return status;
  const report = handle.onchange.bind(handle);
  handle.onchange = (code, event, name: Path | null) => {
    const isCovered = item instanceof Folder ? name && item.covers(toText(name)) : parent.covers(ownName);
    if (source && !(isCovered && activeOverlay() === overlay)) report(code, event, name);
  };
  const queue: [event: string, name: string][] = [];
  const flush = (): void => {
    for (const [event, name] of queue.splice(0)) if (isLive()) report(0, event, encode(name, encoding));
  };
  const isLive = observe(overlay, handle, (event, folder, name, changed) => {
    const isSelf = changed === item || (item.meta.onDisk && folder === parent && name === ownName);
    if (!isSelf && !(recursive ? contains(item, folder) : folder === item)) return;
    const shown = isSelf || folder === item ? name : append(relative(pathOf(item), pathOf(folder!)), name);
    // The system merges repeated events too.
    if (queue.at(-1)?.[0] === event && queue.at(-1)?.[1] === shown && event === 'change') return;
    if (queue.push([event, shown]) === 1) defer(flush);
  });
  return 0;
}

function watchFile(overlay: Overlay, handle: Watcher, path: Path, start: (path: Path) => number): number {
  const bigint = usesBigInt(handle);
  const Fields = bigint ? BigInt64Array : Float64Array;
  const look = (): StatFields | undefined => attempt(() => statItem(locate(overlay, path).item, bigint));
  const first = attempt(() => locate(overlay, path).item);
  const real = first?.meta.onDisk ? toNative(first.meta.source!.path) : undefined;
  const report = handle.onchange.bind(handle);
  let last = look();
  const compare = (wasTouched = false): void => {
    const now = look();
    if (!isLive() || (!(wasTouched && now) && COMPARED.every((at) => now?.[at] === last?.[at]))) return;
    const pair = new Fields(2 * STAT_LENGTH);
    for (const [i, fields] of [now, last].entries()) if (fields) pair.set(fields as never, i * STAT_LENGTH);
    last = now;
    report(now ? 0 : errnoOf(new FsFailure('ENOENT')), pair);
  };
  handle.onchange = (...event) => {
    const isReleased = activeOverlay() !== overlay;
    if (first && !real) return;
    // For a missing file the first poll reports zeros.
    if (isReleased || (!last && event[0] !== 0)) report(...event);
    else compare();
  };
  // Two writes within a millisecond can leave the stats as they were, so the items that changed count too.
  const touched = new Set<Item | undefined>();
  const flush = (): void => {
    const wasTouched = touched.has(attempt(() => locate(overlay, path).item));
    touched.clear();
    compare(wasTouched);
  };
  const isLive = observe(overlay, handle, (_event, _folder, _name, item) => {
    if (touched.size === 0) defer(flush);
    touched.add(item);
  });
  return start(first ? (real ?? DECOY) : path);
}

/**
 * Tells `observer` of changes. Returns the test for whether they may still be reported: not once the handle is closed,
 * nor after the release, when a listener might react to them by changing the disk.
 */
function observe(overlay: Overlay, handle: Watcher, observer: Observer): () => boolean {
  overlay.observers.add(observer);
  wrap(handle, 'close', (close, args) => {
    overlay.observers.delete(observer);
    return close(...args);
  });
  return () => activeOverlay() === overlay && overlay.observers.has(observer);
}
