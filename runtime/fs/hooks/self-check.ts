// Checks, once in each thread, that every function of `node:fs` that changes something arrives at the hooks.
// One that does not is refused under overrides, so that no change inside Node leads to a write to the disk.
import fs from 'node:fs';
import { binding, native, type NativeFunction, type Request } from '../host/binding.js';
import { codeOf } from '../host/failure.js';
import { createFileHandle } from '../host/internals.js';
import { isTestDouble, originals, withOriginals } from '../host/original-functions.js';
import { defer, findRequest } from '../host/requests.js';
import { openings } from '../operations/descriptors.js';
import { within } from '../scope.js';
import { RoutedHandle } from './file-handle.js';
import { observeCalls } from './observe.js';
import { checkAtFirstCall, refuse, type FsFunction } from './refusal.js';
import { SAMPLES, type Sample } from './sample-calls.js';
import { Sandbox } from './sandbox.js';
import { refusedNatives } from './unknown-calls.js';

/** The native calls that Node makes on the way to a change. To arrive at one of these proves nothing yet. */
const READS = new Set(
  'access close cpSyncCheckPaths existsSync fstat internalModuleStat lstat opendir opendirSync readdir readlink realpath stat'.split(
    ' ',
  ),
);

const ignore = (): void => {};

export function checkHooks(): void {
  const sandbox = new Sandbox();
  const at = sandbox.prepare();
  const failed: FsFunction[] = [];
  const undecided: [FsFunction, Sample[]][] = [];
  withOriginals(() =>
    within(sandbox.overlay, () => {
      const fd = binding.open(at('file'), fs.constants.O_RDONLY, 0);
      for (const [name, samples] of Object.entries(SAMPLES)) {
        for (const target of findFunctions(name, fd)) {
          if (target.style === 'sync') {
            if (!samples.every((sample) => isCaught(target, sample(sandbox.prepare(), fd)))) failed.push(target);
          } else if (!samples.every((sample) => startsAtHook(target, sample(at, fd)))) {
            if (target.self) failed.push(target);
            else undecided.push([target, samples]);
          }
        }
      }
      binding.close(fd);
    }),
  );
  // Node may have kept a new native function where no guard is in its way. The public one has the same name.
  for (const name of refusedNatives.keys()) failed.push(...findFunctions(name.replace(/Sync$/, '')));
  for (const target of failed) refuse(target);
  for (const [target, samples] of undecided) checkAtFirstCall(target, () => isCaughtToTheEnd(target, samples));
}

/** The forms of a call that this version of Node has: `fs.xSync`, `fs.x`, and `fs.promises.x` or a method of a handle. */
function findFunctions(name: string, fd?: number): FsFunction[] {
  const found: (Omit<FsFunction, 'original'> & { original?: NativeFunction })[] = [
    { label: `fs.${name}Sync`, style: 'sync', owner: fs, key: `${name}Sync`, original: originals.fs[`${name}Sync`] },
    { label: `fs.${name}`, style: 'callback', owner: fs, key: name, original: originals.fs[name] },
    {
      label: `fs.promises.${name}`,
      style: 'promise',
      owner: fs.promises,
      key: name,
      original: originals.promises[name],
    },
  ];
  const self = fd !== undefined && name.startsWith('f') ? createFileHandle(new RoutedHandle(fd)) : undefined;
  if (self) {
    const [owner, key] = [Object.getPrototypeOf(self), name.slice(1)];
    const original = isTestDouble(owner[key]) ? undefined : owner[key];
    found.push({ label: `filehandle.${key}`, style: 'promise', owner, key, original, self });
  }
  return found.filter((target): target is FsFunction => target.original !== undefined);
}

/** Notes what arrives at the hooks during one call. */
class Trace {
  #hasWritten = false;
  readonly #ownErrors = new Set<unknown>();

  constructor(private readonly target: FsFunction) {}

  get hasWritten(): boolean {
    return this.#hasWritten;
  }

  note(name: string): void {
    refusedNatives.get(name)?.add(this.target.label);
    this.#hasWritten ||= !READS.has(name);
  }

  follow(name: string, proceed: () => unknown): unknown {
    this.note(name);
    try {
      return proceed();
    } catch (error) {
      this.#ownErrors.add(error);
      throw error;
    }
  }

  /** A call has escaped if the system answered it, or if it succeeded with no change arriving at the hooks. */
  isCaught(error: unknown): boolean {
    return error ? !codeOf(error) || this.#ownErrors.has(error) : this.#hasWritten;
  }
}

function isCaught(target: FsFunction, args: unknown[]): boolean {
  const trace = new Trace(target);
  const stop = observeCalls((name, _args, proceed) => trace.follow(name, proceed));
  try {
    closeResult(target.original(...args));
    return trace.isCaught(undefined);
  } catch (error) {
    return trace.isCaught(error);
  } finally {
    stop();
  }
}

function closeResult(result: unknown): void {
  const fd = typeof result === 'number' ? result : (result as { fd?: number } | undefined)?.fd;
  if (fd !== undefined && openings.has(fd)) binding.close(fd);
}

const STOPPED = new Error('The self-check stops each asynchronous call at its first step.');

/** Whether the first step of an asynchronous call is its change, and arrives at a hook. */
function startsAtHook(target: FsFunction, args: unknown[]): boolean {
  const trace = new Trace(target);
  const stop = observeCalls((name, nativeArgs, proceed) => {
    trace.note(name);
    const request = nativeArgs[findRequest(nativeArgs)];
    if (request === native.kUsePromises) return Promise.reject(STOPPED);
    if (!request) return proceed();
    (request as Request).oncomplete(STOPPED);
    // A request that is never made would be listed as an open handle.
    return defer(ignore, request as Request);
  });
  start(target, args).catch(ignore);
  stop();
  return trace.hasWritten;
}

async function start({ original, style, self }: FsFunction, args: unknown[]): Promise<unknown> {
  if (self) return original.apply(self, args.slice(1));
  if (style === 'promise') return original(...args);
  return new Promise((resolve, reject) =>
    original(...args, (error: unknown) => (error ? reject(error) : resolve(undefined))),
  );
}

/** Lets an asynchronous call run through all its steps. Those that belong to it are told by their paths. */
async function isCaughtToTheEnd(target: FsFunction, samples: Sample[]): Promise<boolean> {
  const sandbox = new Sandbox();
  const fd = within(sandbox.overlay, () => binding.open(sandbox.prepare()('file'), fs.constants.O_RDONLY, 0)) as number;
  const isInSandbox = (argument: unknown): boolean =>
    argument === fd || ((typeof argument === 'string' || Buffer.isBuffer(argument)) && argument.includes(sandbox.path));
  let trace = new Trace(target);
  const stop = observeCalls((name, args, proceed) =>
    args.some(isInSandbox) ? within(sandbox.overlay, () => trace.follow(name, proceed)) : proceed(),
  );
  try {
    for (const sample of samples) {
      trace = new Trace(target);
      const pending = withOriginals(() => start(target, sample(sandbox.prepare(), fd)));
      if (!trace.isCaught(await pending.then(ignore, (error: unknown) => error))) return false;
    }
    return true;
  } finally {
    stop();
    binding.close(fd);
  }
}
