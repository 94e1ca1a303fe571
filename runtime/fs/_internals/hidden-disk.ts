// While the disk is hidden, modules still have to load and the runner has to read its own files.
import { normalize } from 'node:path';
import type { Path } from './node/binding.js';
import { createEmptyOverlay } from './ownership/unobserved-overlay.js';
import { attempt } from './system/errors.js';
import { toText } from './system/file-names.js';
import { findCallingTool } from './tool-calls.js';
import type { Overlay } from './tree/overlay.js';
import { resolve } from './tree/resolve.js';

const overlaysForTools = new WeakMap<Overlay, Overlay>();

/**
 * The overlay in which to look for `path`, given one that hides the disk. What is in it comes first, so that virtual
 * modules load too. For any other path a tool gets a plain overlay: it sees the disk, and still cannot change it.
 */
export function revealToTools(hidden: Overlay, path: Path): Overlay {
  if (attempt(() => resolve(hidden, path, { follow: false }).item)) return hidden;
  const tool = findCallingTool();
  const maySeeDisk = tool === 'tool' || (tool === 'package' && normalize(toText(path)).includes('node_modules'));
  if (!maySeeDisk) return hidden;
  let overlay = overlaysForTools.get(hidden);
  if (!overlay) {
    overlay = createEmptyOverlay();
    overlay.passthrough = hidden.passthrough;
    overlaysForTools.set(hidden, overlay);
  }
  return overlay;
}
