// On Node 26, `readFile`, `writeFile` and `cp` start native jobs that open files by themselves, and the way these jobs
// are called changes between releases. So under an overlay no job is started: the same work is done with `open`,
// `read`, `write` and `close`. A job that is started all the same is refused, like any unknown native call.
import fs from 'node:fs';
import { binding, native, type NativeFunction } from '../node/binding.js';
import { vfsState } from '../node/internals.js';
import { originals } from '../node/original-functions.js';
import { overlayFor } from '../overlay-for-call.js';
import { observable } from '../self-check/observe-calls.js';
import { refusal } from '../self-check/refuse.js';

type Callback = (error: unknown, value?: unknown) => void;
type Options = {
  encoding?: string | null;
  flag?: fs.OpenMode;
  mode?: fs.Mode;
  flush?: boolean;
  buffer?: unknown;
  signal?: AbortSignal;
};

/** Returns the names of the native functions that it has replaced. */
export function hookWholeFileCalls(): string[] {
  if (vfsState) answerFirst(vfsState, { readFile, writeFile });
  if (!native.CpDirJob) return [];
  const start = observable('CpDirJob', createCopyJob);
  binding.CpDirJob = new Proxy(native.CpDirJob, { construct: (_target, args) => start(...args) });
  return ['CpDirJob'];
}

/** Under an overlay, adds `answers` to the handlers that Node asks first. Node carries on if one gives `undefined`. */
function answerFirst(state: NonNullable<typeof vfsState>, answers: Record<string, NativeFunction>): void {
  let { handlers } = state;
  const define = (_target: object, name: string): NativeFunction => {
    const value: NativeFunction = (...args) => {
      const answer = handlers?.[name]?.(...args);
      return answer === undefined ? answers[name]?.(...args) : answer;
    };
    Object.defineProperty(combined, name, { value });
    return value;
  };
  const combined: Record<string, NativeFunction> = Object.create(new Proxy({}, { get: define }));
  Object.defineProperty(state, 'handlers', {
    get: () => (overlayFor('work') ? combined : handlers),
    set(value) {
      handlers = value;
    },
  });
}

/** Node's own function, whatever a test has put in its place. */
function call(name: 'open' | 'read' | 'close' | 'readFile' | 'writeFile', ...args: unknown[]): void {
  (originals.fs[name] ?? (fs[name] as NativeFunction))(...args);
}

function readFile(path: unknown, given?: Options | string | null): Promise<unknown> | undefined {
  const options: Options = (typeof given === 'string' ? { encoding: given } : given) ?? {};
  const isValid = typeof options === 'object' && isEncoding(options.encoding) && isSignal(options);
  // With a buffer of the caller's, Node starts no job.
  if (!isValid || options.buffer !== undefined) return undefined;
  return withOpenFile(path, options.flag || 'r', 0o666, (fd, done) => readToEnd(fd, options, [], done));
}

/** Not `fs.readFile`, which drops the errors of a descriptor that it is given. */
function readToEnd(fd: number, options: Options, chunks: Buffer[], done: Callback): void {
  const chunk = Buffer.allocUnsafeSlow(Math.min(Math.max(4 * (chunks.at(-1)?.length ?? 0), 2 ** 14), 2 ** 24));
  call('read', fd, chunk, 0, chunk.length, null, (error: unknown, count: number) => {
    if (error) return done(error);
    // Node's function then gives its own `AbortError`.
    if (options.signal?.aborted) return call('readFile', fd, options, done);
    chunks.push(chunk.subarray(0, count));
    if (count > 0) return readToEnd(fd, options, chunks, done);
    let content: Buffer | string;
    try {
      content = Buffer.concat(chunks);
      if (options.encoding) content = content.toString(options.encoding as BufferEncoding);
    } catch (tooLong) {
      return done(tooLong);
    }
    done(null, content);
  });
}

function writeFile(path: unknown, data: unknown, options: Options): Promise<unknown> | undefined {
  // Node starts no job for an iterable, nor with `flush`.
  if ((typeof data !== 'string' && !ArrayBuffer.isView(data)) || options.flush) return undefined;
  return withOpenFile(path, options.flag || 'w', options.mode ?? 0o666, (fd, done) =>
    data === '' || (data as ArrayBufferView).byteLength === 0 ? done(null) : call('writeFile', fd, data, options, done),
  );
}

function isEncoding(encoding: Options['encoding']): boolean {
  return !encoding || encoding === 'buffer' || Buffer.isEncoding(encoding);
}

function isSignal({ signal }: Options): boolean {
  return signal === undefined || 'aborted' in Object(signal);
}

/** Gives `undefined` for a descriptor, a handle or a bad argument, all of which Node deals with before any job. */
function withOpenFile(
  path: unknown,
  flag: fs.OpenMode,
  mode: fs.Mode,
  use: (fd: number, done: Callback) => void,
): Promise<unknown> | undefined {
  if (typeof path === 'number' || typeof (path as { fd?: unknown } | null)?.fd === 'number') return undefined;
  let settle: Callback;
  const opened = (openError: unknown, fd: number): void => {
    if (openError) return settle(openError);
    const close: Callback = (error, value) =>
      call('close', fd, (closeError: unknown) => settle(error ?? closeError, value));
    try {
      use(fd, close);
    } catch (error) {
      close(error);
    }
  };
  try {
    call('open', path, flag, mode, opened);
  } catch {
    return undefined;
  }
  return new Promise((resolve, reject) => (settle = (error, value) => (error ? reject(error) : resolve(value))));
}

/** With a filter, Node's own `cp` goes through a tree entry by entry. */
function createCopyJob(...args: unknown[]): object {
  if (!overlayFor('work')) return Reflect.construct(native.CpDirJob!, args);
  const [from, to, ...flags] = args as [string, string, ...boolean[]];
  const [force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode] = flags;
  if (flags.length < 5 || flags.slice(0, 5).some((flag) => typeof flag !== 'boolean')) throw refusal('fs.cp');
  const options = { force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode: Number(mode ?? 0) };
  const cp = originals.promises.cp ?? fs.promises.cp;
  return {
    run(this: { ondone: Callback }) {
      cp(from, to, { ...options, recursive: true, filter: () => true }).then(
        () => this.ondone(null),
        (error: unknown) => this.ondone(error),
      );
    },
  };
}
