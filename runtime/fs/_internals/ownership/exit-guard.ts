// A module may note a path while a test runs, and clean it up from an `exit` listener that it added long before. So
// while the process ends, the real paths that tests changed only virtually are protected, and all others stay writable.
import { dirname, resolve, sep } from 'node:path';
import { wrap } from '../hooks/wrap.js';
import { binding, native, type Path } from '../node/binding.js';
import { answerRequest, defer, findRequest } from '../node/requests.js';
import { lstatDisk } from '../system/disk.js';
import { attempt } from '../system/errors.js';
import { toText } from '../system/file-names.js';
import { foldCase } from '../system/platform.js';
import { listCoveredPaths } from '../tree/covered-paths.js';
import { createOverrides, type Overrides } from './overrides.js';
import { createEmptyOverlay, warnOfChanges } from './unobserved-overlay.js';

/** No test is left to name, and no reporter to tell. */
const AT_EXIT: Overrides['caller'] = {
  globals: globalThis,
  chdir: (directory) => process.chdir(directory),
  refuse: (message) => new Error(message),
  warn: (message) => void process.stderr.write(`Warning: ${message}\n`),
};

const covered = new Set<string>();
/** Overrides whose paths are not all in `covered`: they are in force, or have changed since their release. */
const unlisted = new Set<Overrides>();
let guard: Overrides | undefined;

/** Call this when overrides are set, and whenever they change after their release. */
export function guardAtExit(overrides: Overrides): void {
  unlisted.add(overrides);
}

/** Notes the paths of overrides, so that the overrides themselves can be garbage collected. */
export function listForExit(overrides: Overrides): void {
  unlisted.delete(overrides);
  for (const path of listCoveredPaths(overrides.overlay)) covered.add(foldCase(path));
}

/** Overrides that let everything through to the disk but the protected paths. Undefined if there are none. */
export function exitGuard(isInForce: () => boolean): Overrides | undefined {
  for (const overrides of unlisted) listForExit(overrides);
  if (guard || covered.size === 0) return guard;
  const overlay = createEmptyOverlay();
  overlay.passthrough = (path) => !isCovered(foldCase(path));
  guard = createOverrides({ overlay, owner: undefined, caller: AT_EXIT, state: 'ended' });
  warnOfChanges(guard, (path) => (isCovered(foldCase(path)) ? describe(path) : undefined));
  for (const name of ['rmdir', 'rmSync', 'rename']) keepParents(name, isInForce);
  return guard;
}

function isCovered(path: string): boolean {
  return covered.has(path) || (dirname(path) !== path && isCovered(dirname(path)));
}

/** Removing or moving a directory would take the protected paths in it along, so such a call does nothing. */
function keepParents(name: string, isInForce: () => boolean): void {
  wrap(binding, name, (original, args) => {
    const directory = isInForce() && attempt(() => toText(native.realpath(resolve(toText(args[0] as Path)), 'buffer')));
    if (!directory || !holdsCoveredPath(foldCase(directory))) return original(...args);
    AT_EXIT.warn(describe(directory), undefined);
    const at = findRequest(args);
    return at < 0 ? undefined : answerRequest(args[at], (request, settle) => defer(() => settle(null), request));
  });
}

function holdsCoveredPath(directory: string): boolean {
  for (const path of covered) if (path.startsWith(directory + sep) && attempt(() => lstatDisk(path))) return true;
  return false;
}

function describe(path: string): string {
  return (
    `${path} was left as it is at exit, because a test changed it, or something in it, only virtually. ` +
    'To change it on the disk, use StreamWrapper.bypass().'
  );
}
