// Code that awaits a function which releases overrides has to come out of them, although it began to wait under them:
//
//   await withOverrides(...);     // sets, awaits, releases
//   fs.writeFileSync(...);        // real
//
// A function returns by settling a promise that is older than the release, as its last act. A promise that it settles
// on the way, such as one that lets waiting work go on, does not count, and that work keeps its overrides.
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
  if (resource[ADOPTED]) [resource[ORIGIN], resource[ADOPTED]] = [resource[ADOPTED], undefined];
  const origin = resource[ORIGIN];
  if (returned.size === 0 || !resource[FOLLOWS] || origin?.isFixed || origin?.bypass) return origin;
  return (resource[ORIGIN] = returned.get(triggerAsyncId()) ?? origin);
}

/** Call this for each promise that settles. */
export function noteSettled(promise: number, origin: Origin | undefined): void {
  if (!hasReleased(origin)) return;
  const { releasedAt } = origin;
  if (origin.resumes?.isOpen) return markReturned(promise, releasedAt);
  if (!types.isPromise(executionAsyncResource())) return;
  const settledBy = executionAsyncId();
  // The promise that `then` returned settles after whatever its callback did.
  if (promise !== settledBy) cancelReturn();
  if (promise > releasedAt) return;
  if (promise !== settledBy) candidate = { promise, settledBy };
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
  const own = running[ORIGIN];
  if (!running[FOLLOWS] && types.isPromise(running) && !own?.isFixed && !own?.bypass) follower[ADOPTED] = origin;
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
