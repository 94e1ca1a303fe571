// Remembers under which overrides each timer, socket, request and promise was created.
//
// `AsyncLocalStorage` would come close, but it stores only what a callback was given. Here a new resource gets the
// overrides that are in force, wherever they were set.
import { createHook, executionAsyncResource } from 'node:async_hooks';
import { promiseHooks } from 'node:v8';
import { isAcceptedSocket, isLayerOfAcceptedSocket, isServer, isSignal } from '../node/async-resources.js';
import { cancelReturn, noteFollower, noteSettled, originAfterReturn } from './awaiting-callers.js';
import { ORIGIN, type Origin, type Resource } from './origin.js';

let latestId = 0;
/** The origins of listening servers, by async id. Each lives as long as its server does. */
const servers = new Map<number, WeakRef<Origin>>();

/** The origin of the running code. */
export function currentOrigin(): Origin | undefined {
  return originAfterReturn(executionAsyncResource());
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

/** Runs a runner's own code after a test. Whoever awaits a promise that it settles leaves that test's overrides. */
export function resumeCallers<T>(action: () => T): T {
  const resumes = { isOpen: true };
  try {
    return runWithOrigin({ releasedAt: latestId, resumes }, action);
  } finally {
    resumes.isOpen = false;
  }
}

/** Starts to give each new resource the origin that `resolve` finds for the code that creates it. */
export function trackOrigins(resolve: (own: Origin | undefined) => Origin | undefined): void {
  createHook({
    init(id, type, trigger, resource: Resource) {
      latestId = id;
      const own = currentOrigin();
      if (type === 'PROMISE') cancelReturn();
      const origin =
        type === 'PROMISE' ? keepRelease(own, resolve(own)) : originOfResource(type, trigger, own, resolve);
      // Node reuses some resources, so an old origin is overwritten.
      if (origin || resource[ORIGIN]) resource[ORIGIN] = origin;
      if (origin && isServer(type)) servers.set(id, new WeakRef(origin));
    },
    promiseResolve: (id) => noteSettled(id, currentOrigin()),
  }).enable();
  promiseHooks.onInit(noteFollower);
}

/** Code that has released overrides may go on under those of its suite, and still has to return to its callers. */
function keepRelease(own: Origin | undefined, origin: Origin | undefined): Origin | undefined {
  if (!own?.releasedAt || !origin?.overrides || origin.isFixed) return origin;
  return own.overrides === origin.overrides ? own : { overrides: origin.overrides, releasedAt: own.releasedAt };
}

/** A server that is older than the overrides serves later tests over the same connection, so that belongs to it. */
function originOfResource(
  type: string,
  trigger: number,
  own: Origin | undefined,
  resolve: (own: Origin | undefined) => Origin | undefined,
): Origin | undefined {
  if (isSignal(type)) return undefined;
  if (isAcceptedSocket(type, trigger)) return servers.get(trigger)?.deref();
  return isLayerOfAcceptedSocket(type) ? own : keepRelease(own, resolve(own));
}
