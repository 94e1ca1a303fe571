// Helpers for overlays that no test is looking at, and that only keep changes off the disk.
import { processBinding } from '../node/internals.js';
import { append } from '../system/file-names.js';
import { pathOf } from '../tree/items.js';
import { Overlay } from '../tree/overlay.js';
import { seed } from '../tree/seed.js';
import type { Overrides } from './overrides.js';

/** Enough to find the cause, and few enough for a loop that writes many files. */
const MOST_WARNINGS = 3;
const warned = new Set<string>();

/** Taken before the hooks go in, so that it gives the real working directory. */
const realCwd = processBinding?.cwd ?? process.cwd;

export function createEmptyOverlay(): Overlay {
  const overlay = new Overlay();
  seed(overlay, realCwd(), [], (message) => new Error(message));
  overlay.createParents = false;
  return overlay;
}

/** Warns of the first paths that change in the overlay from now on. `describe` may return nothing to keep quiet. */
export function warnOfChanges(
  { overlay, caller, owner }: Overrides,
  describe: (path: string) => string | undefined,
): void {
  let count = 0;
  overlay.observers.add((_event, folder, name) => {
    const path = folder ? append(pathOf(folder), name) : name;
    const message = count < MOST_WARNINGS && !warned.has(path) && describe(path);
    if (!message) return;
    count++;
    warned.add(path);
    caller.warn(message, owner);
  });
}
