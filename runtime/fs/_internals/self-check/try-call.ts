// Makes one call of `node:fs` in the sandbox, and tells whether it arrives at the hooks.
import { constants } from 'node:fs';
import { binding, native, type Request } from '../node/binding.js';
import { holdsNativeFunction, withOriginals } from '../node/original-functions.js';
import { defer, findRequest } from '../node/requests.js';
import { within } from '../overlay-for-call.js';
import { codeOf } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { observeCalls } from './observe-calls.js';
import type { FsFunction } from './refuse.js';
import type { Sample } from './sample-calls.js';
import { Sandbox } from './sandbox.js';
import { refusedNatives } from './unknown-calls.js';

/**
 * - `caught`: its first change arrived at a hook.
 * - `escaped`: it went to the system without one.
 * - `reading`: an asynchronous call that began with a read, so its change is still to come.
 * - `idle`: an asynchronous call that has done nothing yet.
 */
export type Verdict = 'caught' | 'escaped' | 'reading' | 'idle';

/** The native calls that Node makes on the way to a change. To arrive at one of these proves nothing yet. */
const READS =
  /^(access|close|cpSyncCheckPaths|existsSync|[fl]?stat|internalModuleStat|opendir(Sync)?|read(dir|link)|realpath)$/;

/** What the system answers for a path in the sandbox, and for a virtual descriptor. */
const FROM_THE_SYSTEM = new Set<unknown>([isWindows ? 'ENOENT' : 'ENOTDIR', 'EBADF']);

const STOPPED = new Error('The self-check has stopped this call.');

const ignore = (): void => {};

/** Whether a native call is a change. If it is one that we refuse, the refusal will name `target`. */
function noteChange(name: string, target: FsFunction): boolean {
  refusedNatives.get(name)?.add(target.label);
  return !READS.test(name);
}

/** Lets a call run until its first change, or the first step that it would wait for, and stops it there. */
export function tryFirstStep(target: FsFunction, args: unknown[]): Verdict {
  let verdict = 'idle' as Verdict;
  let isInHook = false;
  const stop = observeCalls((name, nativeArgs, proceed) => {
    // Our own hooks make native calls too.
    if (isInHook) return proceed();
    if (verdict !== 'caught') verdict = noteChange(name, target) ? 'caught' : 'reading';
    const request = nativeArgs[findRequest(nativeArgs)];
    if (request) return stopRequest(request);
    if (verdict === 'caught') throw STOPPED;
    isInHook = true;
    try {
      return proceed();
    } finally {
      isInHook = false;
    }
  });
  try {
    if (target.style !== 'sync') {
      start(target, args).catch(ignore);
      return verdict === 'idle' && startsRequest(target, args) ? 'escaped' : verdict;
    }
    target.original(...args);
  } catch (error) {
    if (FROM_THE_SYSTEM.has(codeOf(error))) return 'escaped';
    // The call was given up before it could change anything.
    if (!codeOf(error)) return 'caught';
  } finally {
    stop();
  }
  // Some native functions keep quiet about a missing path. So does a stub, but that cannot reach the disk.
  return verdict !== 'caught' && holdsNativeFunction(target.original) ? 'escaped' : 'caught';
}

function stopRequest(request: unknown): unknown {
  if (request === native.kUsePromises) return Promise.reject(STOPPED);
  (request as Request).oncomplete(STOPPED);
  // A request that is never made would be listed as an open handle.
  return defer(ignore, request as Request);
}

/** Whether a call that arrives at no hook makes a request to the system all the same. */
function startsRequest(target: FsFunction, args: unknown[]): boolean {
  const count = (): number => process.getActiveResourcesInfo().filter((type) => type.startsWith('FSReq')).length;
  const before = count();
  start(target, args).catch(ignore);
  return count() > before;
}

/** Without each `await`, the promise would be followed a moment later, and count as work of the first overrides. */
async function start({ original, style, self }: FsFunction, args: unknown[]): Promise<unknown> {
  if (self) return await original.apply(self, args.slice(1));
  if (style === 'promise') return await original(...args);
  return await new Promise((resolve, reject) =>
    original(...args, (error: unknown) => (error ? reject(error) : resolve(undefined))),
  );
}

/** Lets an asynchronous call run to its end, and tells whether it was caught. Its steps are known by their paths. */
export async function tryAllSteps(target: FsFunction, samples: Sample[]): Promise<boolean> {
  const sandbox = new Sandbox();
  const fd = within(sandbox.overlay, () => binding.open(sandbox.prepare()('file'), constants.O_RDONLY, 0)) as number;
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
      if (error ? FROM_THE_SYSTEM.has(codeOf(error)) : !hasArrived) return false;
    }
    return true;
  } finally {
    stop();
    binding.close(fd);
  }
}
