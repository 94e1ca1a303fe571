// Every part of Node that we use and that is not public API, besides the loader (runtime/node/) and the `fs` binding
// (binding.ts). Each says what happens when a release of Node changes it. A part that has gone is `undefined`, and its
// hook is left out. None of these is needed to keep writes off the disk: self-check/check-hooks.ts sees to that.
import Module from 'node:module';
import { readClosure } from '../../../node/closures.js';
import { loader, type NativeFunction } from './binding.js';

const { BuiltinModule, internalBinding, requireInternal } = loader;

function optional<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}

function findBinding<T>(name: string): T | undefined {
  return optional(() => internalBinding<T>(name));
}

function findModule<T>(id: string): T | undefined {
  return optional(() => requireInternal<T>(id));
}

/** The native side of `opendir`. Without it, `opendir` lists the real disk, and the self-check refuses overrides. */
export const directoryBinding = findBinding<Record<string, NativeFunction>>('fs_dir');

/** The native `cwd` and `chdir`. Without them, `process.chdir` into a virtual directory fails with `ENOENT`. */
export const processBinding = findBinding<{ cwd?(): string }>('process_methods');

/** The native side of `fs.watch`. Without it, watchers report only real changes, and fail on a virtual path. */
export const watcherPrototype = findBinding<{ FSEvent?: { prototype: object } }>('fs_event_wrap')?.FSEvent?.prototype;

/** Whether a native `watchFile` handle reports bigints. If this stops working, virtual changes are given as numbers. */
export function usesBigInt(handle: object): boolean {
  const key = findBinding<{ owner_symbol: symbol }>('symbols')?.owner_symbol;
  const watcher: object = (key && Reflect.get(handle, key)) ?? {};
  return Object.getOwnPropertySymbols(watcher).some(
    (own) => own.description === 'kUseBigint' && Reflect.get(watcher, own),
  );
}

/**
 * Node 26 asks these handlers, which belong to `node:vfs`, before it runs a function of `fs`. Without them, a
 * `readFile` or `writeFile` that starts a native job is refused.
 */
export const vfsState = findModule<{ vfsState?: { handlers: Record<string, NativeFunction> | null } }>(
  'internal/fs/utils',
)?.vfsState;

const READ_CONTEXT = 'internal/fs/read/context';

/**
 * The reader behind `fs.readFile` with a callback keeps the `read` and `close` that the binding had when it loaded.
 * This gives it the methods of a fresh copy, which holds the present ones. If that stops working, such a read of a
 * virtual file fails with `EBADF`.
 */
export function reloadFileReader(): void {
  optional(() => {
    const { prototype } = requireInternal<{ prototype: object }>(READ_CONTEXT);
    const fresh = new BuiltinModule(READ_CONTEXT).compileForInternalLoader() as { prototype: object };
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(fresh.prototype);
    Object.defineProperties(prototype, methods);
  });
}

/** Makes a `FileHandle` without opening a file. Without it, the self-check leaves out the methods of handles. */
export function createFileHandle(handle: object): object | undefined {
  return optional(
    () =>
      new (requireInternal<{ FileHandle: new (handle: object) => object }>('internal/fs/promises').FileHandle)(handle),
  );
}

/** Holds `createBlobFromFilePath`. Without it, `openAsBlob` on Node 26 reads the real disk. */
export function findBlobModule(): object | undefined {
  return findModule('internal/blob');
}

/** What `http2` sends a file through. Without it, `respondWithFile` of a virtual file fails with a less clear error. */
export const pipePrototype = findBinding<{ StreamPipe?: { prototype: object } }>('stream_pipe')?.StreamPipe?.prototype;

/** Sets the result of a read of a native stream. Only `readableWebStream` on Node 20 and early 22 needs this. */
export function setStreamReadResult(bytesOrError: number): void {
  const streams = internalBinding<{ streamBaseState: Int32Array; kReadBytesOrError: number }>('stream_wrap');
  streams.streamBaseState[streams.kReadBytesOrError] = bytesOrError;
}

/**
 * The CommonJS loader. Without `_stat` and `_readPackage`, `require` does not find virtual modules. Without the two
 * caches, they stay loaded after the release.
 */
export const commonJsLoader = Module as unknown as {
  _cache?: Record<string, NodeJS.Module | undefined>;
  _pathCache?: Record<string, string>;
};

let realPathCache: Map<string, string> | undefined;

/** If this stops working, `require` remembers where a virtual link led after the release. */
export function clearRealPathCache(): void {
  // Any function of that module closes over its cache.
  const helper = findModule<{ stripBOM: unknown }>('internal/modules/helpers')?.stripBOM;
  realPathCache ??= (optional(() => readClosure(helper, 'realpathCache')) as typeof realPathCache) ?? new Map();
  realPathCache.clear();
}

/**
 * The native functions that start a synchronous child process (`spawn`) and a worker thread (`startThread`). If a
 * release of Node removes one of these bindings, overrides fail to be set.
 */
export function findChildStarters(): { syncSpawner: object; workerPrototype: object } {
  return {
    syncSpawner: internalBinding<object>('spawn_sync'),
    workerPrototype: internalBinding<{ Worker: { prototype: object } }>('worker').Worker.prototype,
  };
}

/** The queue that the mock timers of `node:test` use. Without it, such a timer runs as part of the test that ticks. */
export function findTimerQueuePrototype(): object | undefined {
  return findModule<{ prototype: object }>('internal/priority_queue')?.prototype;
}

/**
 * The native handles of the signals that have listeners. If this stops working, a listener that is older than
 * the first overrides can change every real path.
 */
export function listSignalHandles(): object[] {
  const listener = findModule<{ startListeningIfSignal: unknown }>('internal/process/signal')?.startListeningIfSignal;
  const handles = optional(() => readClosure(listener, 'signalWraps')) as Map<string, object> | undefined;
  return [...(handles?.values() ?? [])];
}
