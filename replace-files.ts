// The one way in which unprivate writes to a file of the user's. The CLI and the runtime both use it.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

type Content = string | Uint8Array;

interface Replacement {
  /** The file itself, and not a link to it. */
  readonly target: string;
  /** Holds the new content, beside the target: a rename cannot cross file systems. */
  readonly temporary: string;
  /** Where the old file is kept, if it has to be put back. */
  readonly backup: string;
  readonly old: fs.Stats | undefined;
}

/**
 * Creates or replaces a file, whole or not at all. It keeps the mode, and the owner where the process may set it.
 * A symbolic link stays a link, and the file that it leads to is replaced.
 */
export function replaceFile(file: string, content: Content): void {
  replaceFiles([[file, content]]);
}

/** Like {@link replaceFile} for several files. If one cannot be written, all of them stay as they were. */
export function replaceFiles(files: readonly (readonly [file: string, content: Content])[]): void {
  const prepared: Replacement[] = [];
  const done: Replacement[] = [];
  try {
    for (const [index, [file, content]] of files.entries()) {
      const replacement = planReplacement(file);
      const { target, temporary, backup, old } = replacement;
      prepared.push(replacement);
      writeLike(old, temporary, content);
      const mayNeedUndo = index < files.length - 1;
      if (old && mayNeedUndo) writeLike(old, backup, fs.readFileSync(target));
    }
    for (const replacement of prepared) {
      fs.renameSync(replacement.temporary, replacement.target);
      done.unshift(replacement);
    }
  } catch (error) {
    done.forEach(undo);
    prepared.forEach(cleanUp);
    throw error;
  }
  prepared.forEach(cleanUp);
}

function planReplacement(file: string): Replacement {
  const target = followLinks(file);
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // A rename would replace a read-only file too.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  fs.accessSync(path.dirname(target), fs.constants.W_OK);
  const stem = path.join(path.dirname(target), `.unprivate-${randomUUID()}`);
  return { target, temporary: `${stem}.new`, backup: `${stem}.old`, old };
}

/** Unlike `realpath`, this also follows a link to a file that is not there yet. */
function followLinks(file: string): string {
  if (fs.statSync(file, { throwIfNoEntry: false })) return fs.realpathSync(file);
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) return file;
  return followLinks(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
}

/** Writes a new file that has the owner and the mode of an old one. */
function writeLike(old: fs.Stats | undefined, file: string, content: Content): void {
  const descriptor = fs.openSync(file, 'wx', old?.mode);
  try {
    fs.writeFileSync(descriptor, content);
    if (old) copyAttributes(old, descriptor);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function copyAttributes({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  const created = fs.fstatSync(descriptor);
  try {
    if (created.gid !== gid) fs.fchownSync(descriptor, created.uid, gid);
    if (created.uid !== uid) fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  // The umask may have taken bits away.
  if (fs.fstatSync(descriptor).mode !== mode) fs.fchmodSync(descriptor, mode & 0o7777);
}

function undo({ target, backup, old }: Replacement): void {
  if (old) fs.renameSync(backup, target);
  else fs.rmSync(target, { force: true });
}

function cleanUp({ temporary, backup }: Replacement): void {
  fs.rmSync(temporary, { force: true });
  fs.rmSync(backup, { force: true });
}
