// The native half of a `FileHandle`, which closes its descriptor without going through the binding.
import { binding, native, type Handle } from '../host/binding.js';
import { errnoOf, Failure } from '../host/failure.js';
import { internalBinding } from '../host/internals.js';
import { defer } from '../host/requests.js';
import { isReal, openings } from '../operations/descriptors.js';
import { overlayFor } from '../scope.js';
import { relay } from './respond.js';

export function createHandle(fd: number): Handle {
  return isReal(openings.get(fd)!) ? watchHandle(new native.FileHandle(fd)) : new VirtualHandle(fd);
}

/** A real descriptor keeps a real handle, which can be sent to a worker or served over HTTP/2. */
export function watchHandle(handle: Handle): Handle {
  const { fd, close, closeSync } = handle;
  handle.close = () => {
    openings.delete(fd);
    return relay(
      overlayFor('work'),
      () => close.call(handle),
      [],
      () => {},
    ) as Promise<unknown>;
  };
  handle.closeSync = () => {
    openings.delete(fd);
    closeSync?.call(handle);
  };
  return handle;
}

class VirtualHandle implements Handle {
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
    const streams = internalBinding<{ streamBaseState: Int32Array; kReadBytesOrError: number }>('stream_wrap');
    defer(() => {
      if (!openings.has(this.fd) || this.#ended) return;
      const chunk = new Uint8Array(65536);
      const count = binding.read(this.fd, chunk, 0, chunk.length, -1);
      this.#ended = count === 0;
      streams.streamBaseState[streams.kReadBytesOrError] = count || errnoOf(new Failure('EOF'));
      this.onread?.(chunk.buffer.slice(0, count));
    });
  }

  readStop(): void {}
}
