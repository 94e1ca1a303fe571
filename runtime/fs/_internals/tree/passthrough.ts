// Decides which changes go to the real disk. Paths are matched against the globs with every link resolved.
import { constants, realpathSync } from 'node:fs';
import nodePath from 'node:path';
import { loadLate } from '../../../load-late.js';
import { native } from '../node/binding.js';
import { lstatDisk, typeOf } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { append, toNative } from '../system/file-names.js';
import { foldCase, isWindows } from '../system/platform.js';
import { pathOf, type Folder } from './items.js';
import type { Overlay } from './overlay.js';
import { isDotOrRoot, pathAt, type ResolvedPath } from './resolve.js';

/** Returns the test for an absolute path: whether it, or a directory above it, matches one of the globs. */
export function matchPassthrough(globs: readonly string[], cwd: string): (path: string) => boolean {
  const picomatch = loadLate(() => require('picomatch')) as typeof import('picomatch');
  const tests = globs.map((given) => {
    // On Windows a backslash separates names, as in the result of `path.join`, and escapes nothing.
    const pattern = isWindows ? given.replaceAll('\\', '/') : given;
    const { base, glob } = picomatch.scan(pattern, { unescape: true });
    // The base of `C:/*` is `C:`, which alone would mean the working directory on that drive.
    const start = foldCase(resolveLinks(nodePath.resolve(cwd, glob && base ? `${base}/` : base)));
    const prefixOf = (path: string): string =>
      pattern.startsWith('**/') ? nodePath.parse(path).root : append(start, '');
    const rest = glob.replace(/(^|\/)\*\*\/?$|\/$/, '');
    if (rest === '') return (path: string) => path === (pattern.startsWith('**/') ? prefixOf(path) : start);
    // The fixed part is compared as text, so a working directory may have brackets or stars in its name.
    const matches = picomatch(rest, { dot: true, nonegate: true, nocase: isWindows, windows: false });
    return (path: string) =>
      path.startsWith(prefixOf(path)) && matches(path.slice(prefixOf(path).length).replaceAll(nodePath.sep, '/'));
  });
  const passes = (path: string): boolean =>
    tests.some((test) => test(foldCase(path))) || (nodePath.dirname(path) !== path && passes(nodePath.dirname(path)));
  return passes;
}

function resolveLinks(path: string): string {
  const parent = nodePath.dirname(path);
  if (parent === path) return path;
  return attempt(() => realpathSync.native(path)) ?? nodePath.join(resolveLinks(parent), nodePath.basename(path));
}

/** The real path at which a change to `place` is to be made, if it is a passthrough path that the overlay leaves alone. */
export function passthroughPath(overlay: Overlay, place: Omit<ResolvedPath, 'slash'>): string | Buffer | undefined {
  if (!overlay.passthrough) return undefined;
  const { folder, name, item } = place;
  const path = isDotOrRoot(place) ? pathOf(item!) : pathAt(place);
  if (item ? item.meta.pinned || item.meta.source?.path !== path : folder.covers(name)) return undefined;
  return !folder.removed && overlay.passthrough(path) && isPlainOnDisk(folder) ? toNative(path) : undefined;
}

/** A real link where the overlay has a directory would carry the write somewhere else. */
function isPlainOnDisk(folder: Folder | undefined): boolean {
  if (!folder) return true;
  const fields = lstatDisk(pathOf(folder));
  return (!fields || typeOf(fields) === constants.S_IFDIR) && isPlainOnDisk(folder.meta.parent);
}

/** A new passthrough entry needs its directories on the disk too. */
export function createFolderOnDisk(folder: Folder): void {
  // Windows refuses to make the root of a drive, although it exists.
  if (folder.meta.parent) native.mkdir(toNative(pathOf(folder)), 0o777, true);
}
