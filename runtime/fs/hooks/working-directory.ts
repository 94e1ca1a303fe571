// Hooked beneath `process.chdir` and `process.cwd`, so that copies and wrappers of those (Jest, graceful-fs) work too.
import { attempt, toSystemError } from '../host/failure.js';
import { processBinding } from '../host/internals.js';
import { activeOverlay, overlayFor } from '../scope.js';
import { pathOf } from '../tree/items.js';
import type { Overlay } from '../tree/overlay.js';
import { demand, SEARCH } from '../tree/permissions.js';
import { locateFolder } from '../tree/resolve.js';
import { wrap } from './wrap.js';

const moved = new WeakSet<Overlay>();

const methods = processBinding ?? {};

/** The working directory of the process, whatever an overlay shows. */
export const realCwd = methods.cwd ?? process.cwd;

export function hookWorkingDirectory(): void {
  wrap(methods, 'cwd', (cwd) => {
    const overlay = overlayFor('look');
    return overlay && moved.has(overlay) ? pathOf(overlay.cwd) : cwd();
  });
  wrap(methods, 'chdir', (chdir, [directory]) => {
    const overlay = activeOverlay();
    if (!overlay) return chdir(directory);
    const isBypassed = !overlayFor('look');
    if (isBypassed) chdir(directory);
    try {
      const folder = locateFolder(overlay, isBypassed ? realCwd() : directory);
      demand(folder, SEARCH);
      // Child processes start in the real working directory, so that follows where it can.
      if (folder.standing.source?.path === pathOf(folder)) attempt(() => chdir(pathOf(folder)));
      overlay.cwd = folder;
    } catch (error) {
      if (!isBypassed) throw toSystemError(error, { syscall: 'chdir', path: pathOf(overlay.cwd), dest: directory });
    }
    overlay.forgetFolders();
    moved.add(overlay);
  });
}

/** Node and graceful-fs remember the working directory until the next `chdir`. */
export function forgetWorkingDirectory(overlay: Overlay, chdir: (directory: string) => void): void {
  if (moved.has(overlay)) attempt(() => chdir('.'));
}
