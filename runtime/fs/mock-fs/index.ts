// `unprivate/mock-fs`. mock-fs's own code reads the configuration, and our file system serves the tree that it makes.
import path from 'node:path';
import { rootScope } from '../../scope/scope.js';
import { checkStrict } from '../_internals/check-options.js';
import type { Handle } from '../_internals/engine.js';
import { setOverrides } from '../_internals/set-overrides.js';
import { FileSystem } from '../_internals/tree/mock-fs.js';
import { StreamWrapper } from '../stream-wrapper.js';
import { loadItem } from './load.js';
import { planTree } from './plan-tree.js';
import type * as Types from './types.js';

let current: Handle | undefined;

/**
 * Hides the disk behind the given files until `mock.restore()`. Modules still load.
 *
 * @example
 * mock({ 'notes/a.txt': 'text', empty: {} });
 */
function mock(config: Types.DirectoryItems = {}, options: Types.Options = {}): void {
  const children = checkStrict(options?.strict);
  // Paths start at the real working directory, whatever an earlier mock has made of it.
  const hiddenDisk = StreamWrapper.bypass(() => ({
    cwd: path.resolve(),
    entries: planTree(FileSystem.create(config, options).getRoot()),
  }));
  const plan = { entries: [], hiddenDisk, createParents: false, passthrough: [], children, isGlobal: true };
  current = setOverrides(plan, rootScope);
}

namespace mock {
  export type DirectoryItem = Types.DirectoryItem;
  export type DirectoryItems = Types.DirectoryItems;
  export type Options = Types.Options;
  export type FileOptions = Types.FileOptions;
  export type DirectoryOptions = Types.DirectoryOptions;
  export type SymlinkOptions = Types.SymlinkOptions;
  export type LoaderOptions = Types.LoaderOptions;

  /** Returns to the real disk. Safe to call at any time. */
  export function restore(): void {
    current?.release();
    current = undefined;
  }

  /** A file with chosen attributes. */
  export function file(config?: FileOptions): () => Types.File {
    return FileSystem.file(config) as () => never;
  }

  /** A directory with chosen attributes. */
  export function directory(config?: DirectoryOptions): () => Types.Directory {
    return FileSystem.directory(config) as () => never;
  }

  /** A symbolic link. */
  export function symlink(config: SymlinkOptions): () => Types.SymbolicLink {
    return FileSystem.symlink(config) as () => never;
  }

  /** A copy of a real file or directory, with its attributes. Changes to it stay in memory. */
  export function load(source: string, options?: LoaderOptions): DirectoryItem {
    return StreamWrapper.bypass(() => loadItem(path.resolve(source), options ?? {})) as () => never;
  }

  /** Runs `action` against the real disk. If it returns a promise, its own work stays there until that settles. */
  export function bypass<T>(action: () => T): T {
    if (typeof action !== 'function') throw new Error('Must provide a function to perform for mock.bypass()');
    return StreamWrapper.bypass(action);
  }

  /** The root directory of the mock, or `{}` if there is none. */
  export function getMockRoot(): Types.Directory | {} {
    return current?.findRoot() ?? {};
  }
}

export = mock;
