import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { StreamWrapper } from '../../fs/stream-wrapper.js';
import { currentScope } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { undoAfterTest } from '../../scope/test-end.js';
import { toPath } from './to-path.js';

interface Made {
  readonly path: string;
  readonly identity: string | undefined;
}

/** The directories of each test, by the parent that it asked for. */
const made = new WeakMap<Scope, Map<string, Made>>();

export function emptyDirectory(parent: string | URL = os.tmpdir()): string {
  const base = toPath(parent, 'emptyDirectory()');
  const ours = made.get(currentScope()) ?? new Map<string, Made>();
  made.set(currentScope(), ours);
  const known = ours.get(base);
  if (known && isStillOurs(known)) {
    for (const name of fs.readdirSync(known.path)) remove(path.join(known.path, name));
    return known.path;
  }
  fs.mkdirSync(base, { recursive: true });
  const fresh = fs.mkdtempSync(path.join(fs.realpathSync(base), 'unprivate-'));
  const directory = { path: fresh, identity: identify(fresh) };
  ours.set(base, directory);
  undoAfterTest(() => {
    ours.delete(base);
    // One that was made while overrides were set is not on the disk, and goes with them.
    StreamWrapper.bypass(() => isStillOurs(directory) && remove(fresh));
  });
  return fresh;
}

/** A test may have put a link, or another directory, where ours was. */
function isStillOurs(directory: Made): boolean {
  return directory.identity !== undefined && identify(directory.path) === directory.identity;
}

function identify(directory: string): string | undefined {
  try {
    const stats = fs.lstatSync(directory, { bigint: true });
    return stats.isDirectory() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function remove(entry: string): void {
  fs.rmSync(entry, { recursive: true, force: true, maxRetries: 3 });
}
