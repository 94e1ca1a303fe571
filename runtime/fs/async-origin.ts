// Remembers under which overrides each timer, socket, request and promise was created.
//
// `AsyncLocalStorage` would come close, but it stores only what a callback was given. Here a new resource gets the
// overrides that are in force, wherever they were set, and code that awaits a release has to come out of them.
import { createHook, executionAsyncId, executionAsyncResource, triggerAsyncId } from 'node:async_hooks';
import { types } from 'node:util';
import type { Overrides } from './overrides.js';

/** What a piece of asynchronous work carries along. An empty origin leaves the choice to the running test. */
export interface Origin {
  readonly overrides?: Overrides;
  /** Whether these overrides outrank those of the running test, as inside `StreamWrapper.run`. */
  readonly isFixed?: boolean;
  /** Inside `bypass`. When that has ended, `outer` applies again. */
  readonly bypass?: { isOpen: boolean; readonly outer: Origin | undefined };
  /** In the code that has released or replaced overrides: the latest async id at that moment. */
  readonly releasedAt?: number;
}

// Taken now, before a test can fake it.
const { nextTick } = process;

const ORIGIN = Symbol('unprivate.origin');
type Resource = { [ORIGIN]?: Origin };

let latestId = 0;
/** The origins of listening servers, by async id. */
const servers = new Map<number, Origin>();
/** The promises by which a function that released has just returned to its callers, by async id. */
const returned = new Map<number, Origin>();
/** The latest of them, with the callback that settled it. It counts only if that callback does nothing afterwards. */
let candidate: { promise: number; settledBy: number } | undefined;

/** The origin of the running code. */
export function currentOrigin(): Origin | undefined {
  const resource = executionAsyncResource() as Resource;
  const origin = resource[ORIGIN];
  if (returned.size === 0 || !origin?.overrides || origin.isFixed || !types.isPromise(resource)) return origin;
  return ((resource as Resource)[ORIGIN] =
    returned.get(triggerAsyncId()) ?? returned.get(executionAsyncId()) ?? origin);
}

/** Runs `action`, and the work that it starts, with the given origin. */
export function runWithOrigin<T>(origin: Origin, action: () => T): T {
  const resource = executionAsyncResource() as Resource;
  const outer = currentOrigin();
  resource[ORIGIN] = origin;
  try {
    return action();
  } finally {
    resource[ORIGIN] = outer;
  }
}

/** Gives the rest of the running callback, and the work that it starts, this origin. */
export function enterOrigin(origin: Origin): void {
  (executionAsyncResource() as Resource)[ORIGIN] = origin;
}

/** Takes the running code out of the overrides under which it began, and with it the callers that await it. */
export function leaveOrigin(): void {
  enterOrigin({ releasedAt: latestId });
}

/** Starts to give each new resource the origin that `resolve` finds for the code that creates it. */
export function trackOrigins(resolve: () => Origin | undefined): void {
  createHook({
    init(id, type, trigger, resource: Resource) {
      latestId = id;
      if (type === 'PROMISE') dropCandidate();
      const origin = type === 'PROMISE' ? resolve() : originOfResource(type, trigger, resolve);
      // Node reuses some resources, so an old origin is overwritten.
      if (origin || resource[ORIGIN]) resource[ORIGIN] = origin;
      if (origin && type.endsWith('SERVERWRAP')) servers.set(id, origin);
    },
    promiseResolve: noteReturn,
  }).enable();
}

/** A server that is older than the overrides serves later tests over the same connection, so that belongs to it. */
function originOfResource(type: string, trigger: number, resolve: () => Origin | undefined): Origin | undefined {
  if (type === 'SIGNALWRAP') return undefined;
  const isAccepted =
    (type === 'TCPWRAP' || type === 'PIPEWRAP') && trigger !== executionAsyncId() && executionAsyncId() === 0;
  if (isAccepted) return servers.get(trigger);
  const isPartOfConnection = type === 'HTTPINCOMINGMESSAGE' || type === 'TLSWRAP' || type === 'HTTP2SESSION';
  return isPartOfConnection && isServerSide(type) ? currentOrigin() : resolve();
}

function isServerSide(type: string): boolean {
  return (
    type === 'HTTPINCOMINGMESSAGE' ||
    'onconnection' in executionAsyncResource() ||
    'onhandshakedone' in executionAsyncResource()
  );
}

/**
 * A function returns to those who await it by settling its promise as its last act. If it has released overrides, they
 * leave them too. A promise that it settles on the way, such as one that lets waiting work go on, does not count.
 */
function noteReturn(promise: number): void {
  const origin = currentOrigin();
  if (!origin?.releasedAt || !types.isPromise(executionAsyncResource())) return;
  const settledBy = executionAsyncId();
  // The promise that `then` returned settles after whatever its callback did.
  if (promise !== settledBy) dropCandidate();
  if (promise > origin.releasedAt) return;
  if (promise !== settledBy) candidate = { promise, settledBy };
  if (returned.size === 0) nextTick(() => returned.clear());
  returned.set(promise, origin);
}

function dropCandidate(): void {
  if (candidate?.settledBy === executionAsyncId()) returned.delete(candidate.promise);
  candidate = undefined;
}
