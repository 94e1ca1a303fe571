import { lstatDisk } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { append } from '../system/file-names.js';
import { Folder, pathOf } from './items.js';
import type { Overlay } from './overlay.js';

/**
 * The real paths that the overlay has changed, removed, moved or hidden with an entry of its own. A directory is listed
 * only if it was itself removed, moved or replaced, and then stands for all that is in it.
 */
export function listCoveredPaths(overlay: Overlay): string[] {
  const paths: string[] = [];
  const visit = (folder: Folder): void => {
    const directory = folder.meta.source?.path;
    if (directory) for (const name of folder.hidden ?? []) paths.push(append(directory, name));
    for (const name of folder.storedNames()) {
      const item = folder.stored(name)!;
      if (item instanceof Folder) visit(item);
      if (!directory || folder.hidden?.has(name)) continue;
      const path = append(directory, name);
      const isOriginal = item.meta.source?.path === path;
      if (isOriginal ? item.meta.modified && !(item instanceof Folder) : attempt(() => lstatDisk(path)))
        paths.push(path);
    }
  };
  // Over a hidden disk all is virtual, so it is the files and the removals that count.
  const visitHidden = (folder: Folder): void => {
    for (const name of new Set([...folder.storedNames(), ...(folder.before?.keys() ?? [])])) {
      const item = folder.stored(name);
      const path = append(pathOf(folder), name);
      if (!attempt(() => lstatDisk(path))) continue;
      if (item instanceof Folder) visitHidden(item);
      else paths.push(path);
    }
  };
  for (const root of overlay.roots.values()) (overlay.hidesDisk ? visitHidden : visit)(root);
  return paths;
}
