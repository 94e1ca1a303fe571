import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { UnprivateError } from '../../../errors.js';
import { copyBytes } from '../bytes.js';
import type { Source } from '../plan-files.js';
import { FsFailure } from '../system/errors.js';
import { pathOf, type File } from './items.js';

/** A file's stream has not ended. An asynchronous call waits for `ended` and starts again; a synchronous one fails. */
export class StreamPending extends UnprivateError {
  readonly code = 'EAGAIN';
  readonly #ended: Promise<void>;

  constructor(path: string, ended: Promise<void>) {
    super(`Cannot read "${path}" synchronously: the stream that fills it has not ended.`, {
      hint: 'Read it asynchronously, or first `await StreamWrapper.setStreamOverrides(files).ready`.',
    });
    this.#ended = ended;
  }

  get ended(): Promise<void> {
    return this.#ended;
  }
}

/** Reads a stream to its end, into the files that it was given for. */
export class StreamFeed {
  readonly ended: Promise<void>;
  readonly #chunks: Buffer[] = [];
  #state: 'reading' | 'ended' | { cause: unknown } = 'reading';
  #resolve!: () => void;
  #stop: (() => unknown) | undefined;

  constructor(
    source: Source,
    private readonly files: File[],
  ) {
    this.ended = new Promise((resolve) => (this.#resolve = resolve));
    for (const file of files) file.feed = this;
    this.#read(source).catch((cause) => this.cancel(cause));
  }

  get reading(): boolean {
    return this.#state === 'reading';
  }

  /** Throws the reason why the file has no content yet: its stream has failed, or has not ended. */
  throwUnavailable(file: File): void {
    if (typeof this.#state === 'object') throw new FsFailure('EIO', this.#state);
    throw new StreamPending(pathOf(file), this.ended);
  }

  cancel(cause: unknown): void {
    if (this.#state !== 'reading') return;
    this.#state = { cause };
    this.#resolve();
    Promise.resolve(this.#stop?.()).catch(() => {});
  }

  async #read(source: Source): Promise<void> {
    if (source instanceof Readable) {
      this.#stop = () => source.destroy();
      // A stream that has all of its data already can be read at once.
      for (let chunk: unknown; (chunk = source.read()) !== null;) {
        this.#take(chunk, source.readableEncoding);
        if (source.readableLength === 0) break;
      }
      if ((source as { _readableState?: { ended: boolean } })._readableState?.ended && !source.readableLength) {
        source.resume();
        return this.#end();
      }
    }
    const reader = (source as Partial<ReadableStream<unknown>>).getReader?.();
    const iterator = reader
      ? { next: () => reader.read(), return: () => reader.cancel() }
      : source[Symbol.asyncIterator]();
    this.#stop ??= () => iterator.return?.();
    while (this.#state === 'reading') {
      const { done, value } = await iterator.next();
      if (done) this.#end();
      else this.#take(value, (source as Partial<Readable>).readableEncoding);
    }
  }

  #take(chunk: unknown, encoding?: BufferEncoding | null): void {
    const bytes = copyBytes(chunk, encoding ?? undefined);
    if (!bytes) throw new UnprivateError(`A stream given as contents must yield text or bytes, not ${inspect(chunk)}.`);
    this.#chunks.push(bytes);
  }

  #end(): void {
    if (this.#state !== 'reading') return;
    this.#state = 'ended';
    for (const file of this.files) if (file.feed === this) file.load(Buffer.concat(this.#chunks));
    this.#chunks.length = 0;
    this.#resolve();
  }
}
