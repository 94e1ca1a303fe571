import { DISPOSE } from '../dispose.js';
import { UnprivateError } from '../errors.js';
import { loadLate } from '../load-late.js';
import { currentScope } from '../scope/current-scope.js';
import type { Handle, Plan } from './_internals/engine.js';
import { caller, setOverrides } from './_internals/set-overrides.js';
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

/** A virtual file system laid over the real one. Real files stay readable, and nothing changes the disk. */
export const StreamWrapper = {
  /**
   * Lays `files` over the disk, in place of the test's earlier overrides. Until the release, all that `node:fs` writes,
   * moves or deletes changes only the overlay.
   *
   * @example
   * using overrides = StreamWrapper.setStreamOverrides({ 'config/panda.ini': 'panda=happy' });
   */
  setStreamOverrides(files: VirtualFiles = {}, options: StreamOverrideOptions = {}): StreamOverrides {
    const plan = toPlan(files, options, 'setStreamOverrides');
    return toPublicHandle(setOverrides(plan, currentScope()));
  },

  /**
   * Calls `action` with `files` laid over the disk, and releases them when it returns or, if it returns a promise, when
   * that settles. Only `action` and the work that it starts see them, and that work never reaches the disk, however
   * long it goes on. Calls may overlap, and need no test runner.
   *
   * @returns What `action` returns.
   * @example
   * const port = await StreamWrapper.run({ 'config.json': '{ "port": 80 }' }, () => loadPort());
   */
  run<T>(files: VirtualFiles, action: (overrides: StreamOverrides) => T, options: StreamOverrideOptions = {}): T {
    if (typeof action !== 'function') {
      throw new UnprivateError(`StreamWrapper.run takes the files and then a function, not ${typeof action}.`, {
        hint: "For example: StreamWrapper.run({ 'a.txt': 'text' }, () => fs.readFileSync('a.txt')).",
      });
    }
    const plan = toPlan(files, options, 'StreamWrapper.run');
    return loadEngine().run(plan, caller, (handle) => action(toPublicHandle(handle)));
  },

  /** Forgets all that is virtual and returns to the real disk. Safe to call at any time. */
  releaseOverrides(): void {
    loadedEngine()?.releaseVisible(currentScope());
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

function toPlan(files: VirtualFiles, options: StreamOverrideOptions, call: string): Plan {
  if (!globalThis.process?.versions?.node) {
    throw new UnprivateError(`${call} needs Node: a browser has no file system to override.`);
  }
  const { makePlan } = loadLate(() =>
    require('./_internals/make-plan.js'),
  ) as typeof import('./_internals/make-plan.js');
  return makePlan(files, options, call);
}

function toPublicHandle({ ready, changes, release }: Handle): StreamOverrides {
  return { ready: Promise.resolve(ready), changes: () => copyChanges(changes()), release, [DISPOSE]: release };
}

function describe(kind: string, config: object): VirtualEntry {
  const entry = { [Symbol.toStringTag]: 'VirtualEntry' as const, kind, config };
  return entry;
}

/** The engine's arrays belong to the main context, and Jest's strict equality would tell them from a test's own. */
function copyChanges({ created, changed, deleted }: FileChanges): FileChanges {
  return { created: [...created], changed: [...changed], deleted: [...deleted] };
}
