import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { StreamWrapper } from 'unprivate';
import { IS_WINE, Project } from '../../../support/project.js';

export const IS_WINDOWS = process.platform === 'win32';

/** Wine makes no symbolic links on the disk. */
export const HAS_LINKS = !IS_WINE;

/** The value of `action`, or the code of its error. */
export function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error.code ?? error;
  }
}

/** All that is in a directory, by relative path. With `exact`, also the times and identities of the entries. */
export function snapshot(dir, { exact = false } = {}) {
  const entries = {};
  const visit = (name) => {
    const file = path.join(dir, name);
    entries[name] = outcome(() => {
      const stats = fs.lstatSync(file, { bigint: true });
      const { mode, uid, gid, nlink, ino, mtimeNs, ctimeNs } = stats;
      const entry = { mode: mode.toString(8), uid, gid, ...(exact && { ino, mtimeNs, ctimeNs }) };
      if (stats.isSymbolicLink()) return { ...entry, nlink, target: fs.readlinkSync(file) };
      if (stats.isFile()) return { ...entry, nlink, content: outcome(() => fs.readFileSync(file, 'latin1')) };
      if (stats.isDirectory()) for (const child of fs.readdirSync(file)) visit(path.posix.join(name, child));
      return entry;
    });
  };
  visit('.');
  return entries;
}

/**
 * Gives each test of a suite a fresh directory with `files` in it. Afterwards it releases the overrides and, unless the
 * test called `disk.mayChange()`, asserts that the directory is exactly as it was.
 */
export function useDisk(files = {}, makeLinks = () => {}) {
  let project, before;
  const disk = {
    path: (...parts) => project.path(...parts),
    /** Sets overrides whose keys are relative to the directory. */
    override: (contents = {}, options = {}) => StreamWrapper.setStreamOverrides({ [project.dir]: contents }, options),
    read: (file) => project.read(file),
    mayChange: () => (before = undefined),
  };
  beforeEach(() => {
    project = new Project().write(files);
    if (HAS_LINKS) makeLinks(disk);
    before = snapshot(project.dir, { exact: true });
  });
  afterEach(() => {
    StreamWrapper.releaseOverrides();
    if (before) assert.deepEqual(snapshot(project.dir, { exact: true }), before, 'the disk has changed');
  });
  return disk;
}
