// A file-backed `Blob` is read by native code. Under an overlay, `openAsBlob` gives one in memory.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { syncNamedImport } from '../../../sync-built-ins.js';
import type { NativeFunction, Path } from '../node/binding.js';
import { findBlobModule } from '../node/internals.js';
import { overlayFor } from '../overlay-for-call.js';
import { attempt, toSystemError } from '../system/errors.js';
import { toNative } from '../system/file-names.js';
import { File } from '../tree/items.js';
import { locate } from '../tree/resolve.js';
import { StreamPending } from '../tree/stream-feed.js';
import { wrap } from './wrap.js';

export function hookBlobs(): void {
  // Node 26 looks this function up on each call, which also serves references to `openAsBlob` taken earlier.
  const isLookedUp = 'openAsBlobSync' in fs;
  if (isLookedUp) {
    wrap(findBlobModule() ?? {}, 'createBlobFromFilePath', (original, [path, options]) =>
      createBlob(original, path, options),
    );
  }
  wrap(fs, 'openAsBlob', function open(original, [path, options]): unknown {
    const given = path?.href && path.protocol ? fileURLToPath(path) : path;
    if (typeof given !== 'string' && !ArrayBuffer.isView(given)) return original(path, options);
    try {
      if (isLookedUp || !overlayFor('look')) return original(path, options);
      return Promise.resolve(createBlob(original, given as Path, options));
    } catch (error) {
      if (error instanceof StreamPending) return error.ended.then(() => open(original, [path, options]));
      throw error;
    }
  });
  syncNamedImport(fs, 'openAsBlob');
}

function createBlob(original: NativeFunction, path: Path, options?: { type?: string }): unknown {
  const overlay = overlayFor('look');
  if (!overlay) return original(path, options);
  const item = attempt(() => locate(overlay, path).item);
  if (item instanceof File && !item.meta.onDisk) return new Blob([item.getContent()], { type: options?.type });
  if (item) return original(toNative(item.meta.source?.path ?? '/'), options);
  // Node has its own error for a missing file, which differs between versions.
  try {
    return original('', options);
  } catch (error) {
    throw toSystemError(error, { syscall: 'stat', path });
  }
}
