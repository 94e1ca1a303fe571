// Hooked beneath `process.chdir` and `process.cwd`, so that copies and wrappers of those (Jest, graceful-fs) work too.
import { processBinding } from '../node/internals.js';
import { isTestDouble } from '../node/original-functions.js';
import { activeOverlay, overlayFor } from '../overlay-for-call.js';
import { attempt, codeOf, FsFailure, toSystemError } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { pathOf } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { checkAccess, SEARCH } from '../tree/permissions.js';
import { locateFolder } from '../tree/resolve.js';
import { wrap } from './wrap.js';

/** The overlays in which the working directory was changed, and those of them that are not released yet. */
const moved = new WeakSet<Overlay>();
const unreleased = new Set<Overlay>();

/** `process.cwd` as `skipCwdCache` left it. */
let uncachedCwd: unknown;

const methods = processBinding ?? {};

/** The working directory of the process, whatever an overlay shows. */
export const realCwd = methods.cwd ?? process.cwd;

export function hookWorkingDirectory(): void {
  wrap(methods, 'cwd', (cwd) => {
    const overlay = overlayFor('look');
    return overlay && unreleased.has(overlay) ? pathOf(overlay.cwd) : cwd();
  });
  wrap(methods, 'chdir', (chdir, [directory]) => {
    const overlay = activeOverlay();
    if (!overlay) return chdir(directory);
    if (overlayFor('look')) changeDirectory(overlay, directory, chdir);
    else {
      chdir(directory);
      if (!overlay.hidesDisk) attempt(() => enter(overlay, realCwd(), chdir));
    }
    overlay.forgetFolders();
    moved.add(overlay);
    unreleased.add(overlay);
    skipCwdCache();
  });
}

function changeDirectory(overlay: Overlay, directory: string, chdir: (path: string) => void): void {
  try {
    enter(overlay, directory, chdir);
  } catch (error) {
    const failure = isWindows && codeOf(error) === 'ENOTDIR' ? new FsFailure('ENOENT') : error;
    throw toSystemError(failure, { syscall: 'chdir', path: pathOf(overlay.cwd), dest: directory });
  }
}

function enter(overlay: Overlay, directory: string, chdir: (path: string) => void): void {
  const folder = locateFolder(overlay, directory);
  checkAccess(folder, SEARCH);
  // Child processes start in the real working directory, so that is changed too if the directory is real.
  if (folder.meta.source?.path === pathOf(folder)) attempt(() => chdir(pathOf(folder)));
  overlay.cwd = folder;
}

/** `process.cwd` gives its last answer again, but the right one now depends on who asks: `bypass` sees the real one. */
function skipCwdCache(): void {
  if (process.cwd === uncachedCwd || isTestDouble(process.cwd)) return;
  wrap(process, 'cwd', (cached) => {
    const overlay = overlayFor('look');
    if (overlay && moved.has(overlay)) return pathOf(overlay.cwd);
    return unreleased.size > 0 ? realCwd() : cached();
  });
  uncachedCwd = process.cwd;
}

/** Node and graceful-fs remember the working directory until the next `chdir`. */
export function forgetWorkingDirectory(overlay: Overlay, chdir: (directory: string) => void): void {
  if (unreleased.delete(overlay)) attempt(() => chdir('.'));
}
