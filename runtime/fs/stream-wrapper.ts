import { DISPOSE } from '../dispose.js';
import { UnprivateError } from '../errors.js';
import { loadLate } from '../load-late.js';
import { takeFsSnapshot } from './fs-snapshot.js';
import { loadEngine, loadedEngine } from './shared-engine.js';
import type {
  FileChanges,
  StreamOverrideOptions,
  StreamOverrides,
  VirtualAttributes,
  VirtualContent,
  VirtualEntry,
  VirtualFiles,
} from './types.js';

const fsSnapshot = takeFsSnapshot();

/** A virtual file system laid over the real one. Real files stay readable, and nothing changes the disk. */
export const StreamWrapper = {
  /**
   * Lays `files` over the disk, in place of any earlier overrides. Until the release, all that `node:fs` writes,
   * moves or deletes changes only the view.
   *
   * @example
   * using overrides = StreamWrapper.setStreamOverrides({ 'config/panda.ini': 'panda=happy' });
   */
  setStreamOverrides(files: VirtualFiles = {}, options: StreamOverrideOptions = {}): StreamOverrides {
    const { planFiles } = loadLate(() => require('./plan-files.js')) as typeof import('./plan-files.js');
    const { checkOptions } = loadLate(() => require('./check-options.js')) as typeof import('./check-options.js');
    const plan = { entries: planFiles(files), ...checkOptions(options) };
    const session = loadEngine().set(plan, {
      chdir: (directory) => process.chdir(directory),
      refuse: (message, hint) => new UnprivateError(message, { hint }),
      fsSnapshot,
    });
    return {
      ready: Promise.resolve(session.ready),
      changes: () => copyChanges(session.changes()),
      release: session.release,
      [DISPOSE]: session.release,
    };
  },

  /** Forgets all that is virtual and returns to the real disk. Safe to call at any time, and called on exit. */
  releaseOverrides(): void {
    loadedEngine()?.release();
  },

  /** Runs `action` against the real disk. If it returns a promise, its own work stays there until that settles. */
  bypass<T>(action: () => T): T {
    if (typeof action !== 'function') {
      throw new UnprivateError(`StreamWrapper.bypass takes a function, not ${typeof action}.`, {
        hint: 'Wrap the call: StreamWrapper.bypass(() => fs.writeFileSync(path, data)).',
      });
    }
    const engine = loadedEngine();
    return engine ? engine.bypass(action) : action();
  },

  /** Lists what was created, changed and deleted since the overrides were set. */
  changes(): FileChanges {
    const changes = loadedEngine()?.changes();
    if (changes) return copyChanges(changes);
    throw new UnprivateError('No overrides are set, so there are no changes to list.', {
      hint: 'Ask before the release, or call changes() on the handle that setStreamOverrides returned.',
    });
  },

  /** A file with chosen attributes. */
  file(config: VirtualAttributes & { content?: VirtualContent } = {}): VirtualEntry {
    return describe('file', config);
  },

  /** A directory with chosen attributes. Like a nested object, it merges with a real directory of that path. */
  directory(config: VirtualAttributes & { items?: VirtualFiles } = {}): VirtualEntry {
    return describe('directory', config);
  },

  /** A symbolic link to `path`, which may be real, virtual or missing. */
  symlink(config: VirtualAttributes & { path: string }): VirtualEntry {
    return describe('symlink', config);
  },
};

function describe(kind: string, config: object): VirtualEntry {
  const entry = { [Symbol.toStringTag]: 'VirtualEntry' as const, kind, config };
  return entry;
}

/** The engine's arrays belong to the main context, and Jest's strict equality would tell them from a test's own. */
function copyChanges({ created, changed, deleted }: FileChanges): FileChanges {
  return { created: [...created], changed: [...changed], deleted: [...deleted] };
}
