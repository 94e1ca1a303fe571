// Code that awaits a function which releases overrides has to come out of them, although it began to wait under them.
// README.md has examples. Promises and callbacks are known by their async ids, which grow with time.
import { executionAsyncId, executionAsyncResource, triggerAsyncId } from 'node:async_hooks';
import { types } from 'node:util';
import { ORIGIN, type Origin, type Resource } from './origin.js';

// Taken now, before a test can fake them.
const { nextTick } = process;
const { queueMicrotask } = globalThis;

/** Marks a promise that was made by `then` or `await`. Its trigger is the promise that it follows. */
const FOLLOWS = Symbol('unprivate.follows');
/** Outranks `ORIGIN`, which another hook may write later: Node calls the two kinds of hook in no fixed order. */
const ADOPTED = Symbol('unprivate.adopted');
type PromiseResource = Resource & { [FOLLOWS]?: true; [ADOPTED]?: Origin };

/** The promises by which a function that released has just returned, by async id. */
const returned = new Map<number, Origin>();
/** The latest of them, with the callback that settled it. */
let candidate: { promise: number; settledBy: number } | undefined;

/** The origin of the running callback, which changes if it is the reaction to such a promise. */
export function originAfterReturn(resource: PromiseResource): Origin | undefined {
  if (resource[ADOPTED]) {
    resource[ORIGIN] = resource[ADOPTED];
    resource[ADOPTED] = undefined;
  }
  const origin = resource[ORIGIN];
  if (returned.size === 0 || !isFollower(resource) || !canLeave(origin)) return origin;
  const followed = triggerAsyncId();
  resource[ORIGIN] = returned.get(followed) ?? origin;
  return resource[ORIGIN];
}

/** Call this for each promise that settles. */
export function noteSettled(promise: number, origin: Origin | undefined): void {
  if (!hasReleased(origin)) return;
  const { releasedAt } = origin;
  if (origin.resumes?.isOpen) return markReturned(promise, releasedAt);
  if (!types.isPromise(executionAsyncResource())) return;
  const settledBy = executionAsyncId();
  // The promise that `then` returned settles after whatever its callback did.
  const isLastAct = promise === settledBy;
  if (!isLastAct) cancelReturn();
  const isOlderThanRelease = promise <= releasedAt;
  if (!isOlderThanRelease) return;
  if (!isLastAct) candidate = { promise, settledBy };
  markReturned(promise, releasedAt);
}

/** Call this when the running callback does more: what it has settled so far was not its last act. */
export function cancelReturn(): void {
  if (candidate?.settledBy === executionAsyncId()) returned.delete(candidate.promise);
  candidate = undefined;
}

/** Call this for each new promise. An async function that returns a promise follows it in a callback of its own. */
export function noteFollower(promise: object, parent: object | undefined): void {
  if (!parent) return;
  const follower = promise as PromiseResource;
  follower[FOLLOWS] = true;
  const origin = (parent as Resource)[ORIGIN];
  if (!hasReleased(origin) || executionAsyncId() > origin.releasedAt) return;
  const running = executionAsyncResource() as PromiseResource;
  const isAdoptingReturnedPromise = types.isPromise(running) && !isFollower(running as PromiseResource);
  if (isAdoptingReturnedPromise && canLeave(running[ORIGIN])) follower[ADOPTED] = origin;
}

/** `StreamWrapper.run` and `bypass` keep their work, whatever it awaits. */
function canLeave(origin: Origin | undefined): boolean {
  return !origin?.isFixed && !origin?.bypass;
}

export function isFollower(promise: PromiseResource): boolean {
  return promise[FOLLOWS] === true;
}

function hasReleased(origin: Origin | undefined): origin is Origin & { releasedAt: number } {
  return origin?.releasedAt !== undefined && (origin.overrides?.state ?? 'active') === 'active';
}

/** The mark is needed until the reactions to the promise have run. */
function markReturned(promise: number, releasedAt: number): void {
  if (returned.size === 0) queueMicrotask(() => nextTick(() => returned.clear()));
  returned.set(promise, { releasedAt });
}
