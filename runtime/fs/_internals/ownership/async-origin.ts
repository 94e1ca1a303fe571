// Remembers under which overrides each timer, socket, request and promise was created.
//
// `AsyncLocalStorage` would come close, but it stores only what a callback was given. Here a new resource gets the
// overrides that are in force, wherever they were set.
import { createHook, executionAsyncId, executionAsyncResource } from 'node:async_hooks';
import { promiseHooks } from 'node:v8';
import { isAcceptedSocket, isLayerOfAcceptedSocket, isServer, isSignal } from '../node/async-resources.js';
import { cancelReturn, isFollower, noteFollower, noteSettled, originAfterReturn } from './awaiting-callers.js';
import { ORIGIN, type Origin, type Resource } from './origin.js';
import { unreleased } from './overrides.js';
import { addResource, addWork, finishWork, hasPendingWork, noteCallbackEnd } from './pending-work.js';

// Taken now, before a test can fake it.
const { queueMicrotask } = globalThis;

/** How many resources without overrides are made between two looks at whether the hooks are still needed. */
const CHECK_INTERVAL = 32;

let latestId = 0;
/** The origins of listening servers, by async id. Each lives as long as its server does. */
const servers = new Map<number, WeakRef<Origin>>();

let resolveOrigin: (own: Origin | undefined) => Origin | undefined = (own) => own;
/** Set while the hooks are on. */
let stopPromiseHooks: Function | undefined;
let untilCheck = CHECK_INTERVAL;

const asyncHook = createHook({
  init: noteResource,
  after: () => noteCallbackEnd(executionAsyncResource()),
  promiseResolve: (id) => noteSettled(id, currentOrigin()),
});

/** The origin of the running code. */
export function currentOrigin(): Origin | undefined {
  return originAfterReturn(executionAsyncResource());
}

/** Runs `action`, and the work that it starts, with the given origin. */
export function runWithOrigin<T>(origin: Origin, action: () => T): T {
  if (needsHooks(origin)) startHooks();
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
  const resource = executionAsyncResource() as Resource;
  resource[ORIGIN] = origin;
  // The reactions to promises that were made while the hooks were off all share one resource.
  if (origin.overrides && executionAsyncId() === 0) queueMicrotask(() => (resource[ORIGIN] = undefined));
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

/** Each new resource is to get the origin that `resolve` finds for the code that creates it. */
export function resolveOriginsWith(resolve: typeof resolveOrigin): void {
  resolveOrigin = resolve;
}

/** The hooks slow down every promise, so they turn themselves off when no overrides and none of their work are left. */
export function startHooks(): void {
  if (stopPromiseHooks) return;
  asyncHook.enable();
  stopPromiseHooks = promiseHooks.createHook({ init: notePromise, settled: finishWork as (promise: object) => void });
}

function stopHooksIfIdle(): void {
  untilCheck = CHECK_INTERVAL;
  const isIdle = (): boolean => unreleased.size === 0 && !hasPendingWork();
  if (!isIdle()) return;
  // A promise that was resolved with a thenable has yet to call its `then`, in a microtask that is queued already.
  queueMicrotask(() => {
    if (!isIdle()) return;
    asyncHook.disable();
    stopPromiseHooks?.();
    stopPromiseHooks = undefined;
  });
}

function needsHooks(origin: Origin | undefined): boolean {
  return origin?.overrides !== undefined || origin?.bypass !== undefined;
}

function noteResource(id: number, type: string, trigger: number, resource: Resource): void {
  latestId = id;
  const isPromise = type === 'PROMISE';
  const own = currentOrigin();
  if (isPromise) cancelReturn();
  const origin = isPromise ? inherit(own) : originOfResource(type, trigger, own);
  // Node reuses some resources, so an old origin is overwritten.
  if (origin || resource[ORIGIN]) resource[ORIGIN] = origin;
  if (origin && isServer(type)) servers.set(id, new WeakRef(origin));

  if (!needsHooks(origin)) {
    if (--untilCheck === 0) stopHooksIfIdle();
  } else if (isPromise) countPromise(resource);
  else addResource(type, resource);
}

function notePromise(promise: object, parent: object | undefined): void {
  noteFollower(promise, parent);
  countPromise(promise);
}

/** Both kinds of hook call this, since Node calls them in no fixed order and each knows half of the answer. */
function countPromise(promise: Resource): void {
  if (isFollower(promise) && needsHooks(promise[ORIGIN])) addWork(promise);
}

/**
 * The origin of what the running code creates. A test that has released its own overrides falls back to those of its
 * suite. It keeps `releasedAt` then, or the callers that await it would stay in the released ones.
 */
function inherit(own: Origin | undefined): Origin | undefined {
  const origin = resolveOrigin(own);
  const hasFallenBack = own?.releasedAt && origin?.overrides && !origin.isFixed;
  if (!hasFallenBack) return origin;
  return own.overrides === origin.overrides ? own : { overrides: origin.overrides, releasedAt: own.releasedAt };
}

/** A server that is older than the overrides serves later tests over the same connection, so that belongs to it. */
function originOfResource(type: string, trigger: number, own: Origin | undefined): Origin | undefined {
  if (isSignal(type)) return undefined;
  if (isAcceptedSocket(type, trigger)) return servers.get(trigger)?.deref();
  return isLayerOfAcceptedSocket(type) ? own : inherit(own);
}
