import type { FileChanges } from '../../types.js';
import { attempt } from '../system/errors.js';
import { append } from '../system/file-names.js';
import { Folder, type Item } from './items.js';
import type { Overlay } from './overlay.js';

/** Compares the overlay with what it was when the overrides were set. */
export function listChanges(overlay: Overlay): FileChanges {
  const changes: FileChanges = { created: [], changed: [], deleted: [] };
  const allNames = (item?: Item): Iterable<string> =>
    (item instanceof Folder && attempt(() => overlay.list(item).keys())) || [];
  const childNow = (item: Item | undefined, name: string): Item | undefined =>
    item instanceof Folder ? attempt(() => overlay.child(item, name)) : undefined;

  const compare = (path: string, before: Item | undefined, after: Item | undefined): void => {
    const [was, is] = [before, after].map((item) => (item instanceof Folder ? item : undefined));
    if (!before && after) changes.created.push(path);
    else if (before && !after) changes.deleted.push(path);
    else if (after?.meta.modified || (before !== after && !(was && is))) changes.changed.push(path);
    // In a directory that stayed where it was, only the stored names can differ.
    const names = was === is ? (is?.storedNames() ?? []) : [...allNames(was), ...allNames(is)];
    for (const name of new Set([...names, ...(was?.before?.keys() ?? [])])) {
      compare(
        append(path, name),
        was?.before?.has(name) ? was.before.get(name) : childNow(was, name),
        childNow(is, name),
      );
    }
  };

  for (const [name, root] of overlay.roots) compare(name, root, root);
  for (const paths of Object.values(changes)) paths.sort();
  return changes;
}
