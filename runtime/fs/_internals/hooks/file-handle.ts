// The native half of a `FileHandle`, which closes its descriptor without going through the binding.
import { binding, native, type Handle } from '../node/binding.js';
import { setStreamReadResult } from '../node/internals.js';
import { defer } from '../node/requests.js';
import { openFiles } from '../operations/open-files.js';
import { errnoOf, FsFailure } from '../system/errors.js';
import { callNativeAsync } from './async-results.js';

/** Makes the handle of a device, which the system opened, tell us when it closes. */
export function watchHandle(handle: Handle): Handle {
  const { fd, close, closeSync } = handle;
  handle.close = () => {
    openFiles.delete(fd);
    return callNativeAsync(
      () => close.call(handle),
      [],
      () => {},
    ) as Promise<unknown>;
  };
  handle.closeSync = () => {
    openFiles.delete(fd);
    closeSync?.call(handle);
  };
  return handle;
}

/**
 * The handle of any descriptor that the hooks opened, real ones too. A worker thread closes on exit all that
 * `binding.open` gave it and `binding.close` did not take back, so a native handle would have them closed twice.
 */
export class HookedFileHandle implements Handle {
  /** Node 20's `readableWebStream` reads the handle as a native stream, through this and the two methods below. */
  onread: ((chunk?: ArrayBuffer) => void) | undefined;
  #ended = false;

  constructor(readonly fd: number) {}

  close(): Promise<unknown> {
    return binding.close(this.fd, native.kUsePromises);
  }

  closeSync(): void {
    binding.close(this.fd);
  }

  getAsyncId(): number {
    return 0;
  }

  readStart(): void {
    defer(() => {
      if (!openFiles.has(this.fd) || this.#ended) return;
      const chunk = new Uint8Array(65536);
      const count = binding.read(this.fd, chunk, 0, chunk.length, -1);
      this.#ended = count === 0;
      setStreamReadResult(count || errnoOf(new FsFailure('EOF')));
      this.onread?.(chunk.buffer.slice(0, count));
    });
  }

  readStop(): void {}
}
