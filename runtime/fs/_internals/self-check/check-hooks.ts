// Checks, once in each thread, that every function of `node:fs` that changes something arrives at the hooks.
// One that does not is refused under overrides, so that no change inside Node leads to a write to the disk.
import fs from 'node:fs';
import { binding, native, type NativeFunction, type Request } from '../node/binding.js';
import { codeOf } from '../system/errors.js';
import { createFileHandle } from '../node/internals.js';
import { isTestDouble, originals, withOriginals } from '../node/original-functions.js';
import { defer, findRequest } from '../node/requests.js';
import { within } from '../overlay-for-call.js';
import { HookedFileHandle } from '../hooks/file-handle.js';
import { observeCalls } from './observe-calls.js';
import { checkAtFirstCall, refuse, type FsFunction } from './refuse.js';
import { SAMPLES, type Sample } from './sample-calls.js';
import { Sandbox } from './sandbox.js';
import { refusedNatives } from './unknown-calls.js';

/** The native calls that Node makes on the way to a change. To arrive at one of these proves nothing yet. */
const READS = new Set(
  'access close cpSyncCheckPaths existsSync fstat internalModuleStat lstat opendir opendirSync readdir readlink realpath stat'.split(
    ' ',
  ),
);

/** What the system answers for a path in the sandbox, or for a virtual descriptor. */
const FROM_THE_DISK = new Set<unknown>(['ENOTDIR', 'ENOENT', 'EBADF']);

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
          if (samples.every((sample) => startsAtHook(target, sample(at, fd)))) continue;
          if (target.style === 'sync' || target.self) failed.push(target);
          else undecided.push([target, samples]);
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
  const self = fd !== undefined && name.startsWith('f') ? createFileHandle(new HookedFileHandle(fd)) : undefined;
  if (self) {
    const [owner, key] = [Object.getPrototypeOf(self), name.slice(1)];
    const original = isTestDouble(owner[key]) ? undefined : owner[key];
    found.push({ label: `filehandle.${key}`, style: 'promise', owner, key, original, self });
  }
  return found.filter((target): target is FsFunction => target.original !== undefined);
}

/** Whether a native call is a change. If it is one that we refuse, the refusal will name `target`. */
function noteChange(name: string, target: FsFunction): boolean {
  refusedNatives.get(name)?.add(target.label);
  return !READS.has(name);
}

const STOPPED = new Error('The self-check has stopped this call.');

/** Whether the first change that a call makes arrives at a hook, before the call returns. It is stopped there. */
function startsAtHook(target: FsFunction, args: unknown[]): boolean {
  let hasArrived = false;
  let isInHook = false;
  const stop = observeCalls((name, nativeArgs, proceed) => {
    // Our own hooks make native calls too.
    if (isInHook) return proceed();
    hasArrived ||= noteChange(name, target);
    const request = nativeArgs[findRequest(nativeArgs)];
    if (request === native.kUsePromises) return Promise.reject(STOPPED);
    if (request) {
      (request as Request).oncomplete(STOPPED);
      // A request that is never made would be listed as an open handle.
      return defer(ignore, request as Request);
    }
    if (hasArrived) throw STOPPED;
    isInHook = true;
    try {
      return proceed();
    } finally {
      isInHook = false;
    }
  });
  try {
    if (target.style === 'sync') target.original(...args);
    else start(target, args).catch(ignore);
  } catch (error) {
    // Any other error than the system's means that the call was given up before it could change anything.
    if (!codeOf(error)) return true;
  } finally {
    stop();
  }
  return hasArrived;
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
  let hasArrived: boolean;
  const stop = observeCalls((name, args, proceed) => {
    if (!args.some(isInSandbox)) return proceed();
    hasArrived = noteChange(name, target) || hasArrived;
    return within(sandbox.overlay, proceed);
  });
  try {
    for (const sample of samples) {
      hasArrived = false;
      const pending = withOriginals(() => start(target, sample(sandbox.prepare(), fd)));
      const error = await pending.then(ignore, (reason: unknown) => reason);
      if (error ? FROM_THE_DISK.has(codeOf(error)) : !hasArrived) return false;
    }
    return true;
  } finally {
    stop();
    binding.close(fd);
  }
}
