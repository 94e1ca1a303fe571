// `fs.readFile` with a callback keeps its own references to the binding's `read` and `close`.
import { binding } from '../host/binding.js';
import { requireInternal } from '../host/internals.js';
import { toSystemError } from '../host/failure.js';
import { openings, type VirtualOpening } from '../operations/descriptors.js';
import { readRest } from '../operations/transfer.js';
import { findOpening } from './descriptor-calls.js';

interface Context {
  fd: number;
  isUserFd: boolean;
  userBuffer?: boolean;
  buffer: Buffer;
  buffers: Buffer[];
  pos: number;
  size: number;
  err: unknown;
  signal?: AbortSignal;
  read(): void;
  close(error?: unknown): void;
}

/**
 * Node loads that module on first use. If it does so after the routes are in, it holds the routes and needs no help,
 * so this runs before them, and the outcome is the same either way.
 */
export function hookReadFile(): void {
  const { prototype } = requireInternal<{ prototype: Context }>('internal/fs/read/context');
  const { read, close } = prototype;

  prototype.read = function () {
    const opening = findOpening(this.fd);
    if (!opening?.descriptor || this.signal?.aborted) return read.call(this);
    let rest: Buffer;
    try {
      rest = readRest(opening as VirtualOpening);
    } catch (error) {
      return this.close(toSystemError(error, { syscall: 'read' }));
    }
    if (this.userBuffer) {
      this.pos += rest.copy(this.buffer, this.pos);
    } else {
      const earlier = this.size === 0 ? this.buffers : [this.buffer.subarray(0, this.pos)];
      this.buffer = this.pos === 0 ? rest : Buffer.concat([...earlier, rest]);
      this.buffers = [this.buffer];
      this.pos = this.size = this.buffer.length;
    }
    this.close();
  };

  prototype.close = function (error) {
    if (this.isUserFd || !openings.has(this.fd)) return close.call(this, error);
    const request = new binding.FSReqCallback();
    request.oncomplete = () => {
      // With a descriptor that it takes for the caller's, Node skips its own `close` and reports.
      this.isUserFd = true;
      this.err = error;
      close.call(this, error);
    };
    binding.close(this.fd, request);
  };
}
