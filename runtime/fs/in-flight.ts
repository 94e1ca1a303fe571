// Keeps work that straddles a release off the disk.
//
// `fs.rm`, `fs.cp` and most of users' own routines are chains of calls, each made when the one before completes. So
// when a call of a released overlay completes, its callback and the ticks and promise reactions that follow from it
// run in that overlay. The trail ends at the next task of the event loop, and at any reaction that other code
// registered after the release, such as a test's `await`.
import { AsyncResource, createHook, executionAsyncResource } from 'node:async_hooks';
import { types } from 'node:util';
import { promiseHooks } from 'node:v8';
import { defer } from './host/requests.js';
import type { Overlay } from './tree/overlay.js';

let trail: Overlay | undefined;

/** Released overlays that have calls outstanding. The hooks are on only while there are any. */
const draining = new Set<Overlay>();
let stopHooks: (() => void) | undefined;

let releases = 0;
/** While a promise reaction runs: how many releases its chain began after. What it registers is just as old. */
let age: number | undefined;
const origins = new WeakMap<object, { trail: Overlay | undefined; age: number }>();

function startHooks(): () => void {
  const noteOrigin = (resource: object): void => void origins.set(resource, { trail, age: age ?? releases });
  const tasks = createHook({
    init: (_id, type, _trigger, resource) => type === 'TickObject' && noteOrigin(resource),
    before() {
      const resource = executionAsyncResource();
      if (!types.isPromise(resource) && !(resource instanceof AsyncResource)) trail = origins.get(resource)?.trail;
    },
  }).enable();
  const stopPromises = promiseHooks.createHook({
    init: noteOrigin,
    before(promise) {
      const origin = origins.get(promise);
      age = origin?.age ?? 0;
      if (!trail || age >= trail.releaseNumber) trail = origin?.trail;
    },
    after: () => void (age = undefined),
  });
  return () => {
    tasks.disable();
    stopPromises();
    age = undefined;
  };
}

/** The released overlay whose work the running code continues, if any. */
export function releasedOverlay(): Overlay | undefined {
  return trail;
}

/** Code that sets or releases overrides is a test or a hook, not work in flight. */
export function leaveReleased(): void {
  trail = age = undefined;
}

export function followReleased(overlay: Overlay): void {
  overlay.releaseNumber = ++releases;
  if (overlay.outstanding > 0) drain(overlay);
}

/** Notes that a step has begun. Returns the function that runs what comes after it, to be called once. */
export function beginStep(overlay: Overlay | undefined): (next: () => void) => void {
  if (!overlay) return (next) => next();
  overlay.outstanding++;
  if (overlay.releaseNumber) drain(overlay);
  return (next) => {
    overlay.outstanding--;
    if (overlay.releaseNumber) {
      trail = overlay;
      if (overlay.outstanding === 0) defer(() => stopDraining(overlay));
    }
    next();
  };
}

function drain(overlay: Overlay): void {
  stopHooks ??= startHooks();
  draining.add(overlay);
}

function stopDraining(overlay: Overlay): void {
  trail = undefined;
  if (overlay.outstanding === 0) draining.delete(overlay);
  if (draining.size > 0) return;
  stopHooks?.();
  stopHooks = undefined;
}
