// Keeps work that straddles a release off the disk.
//
// `fs.rm`, `fs.cp` and most of users' own routines are chains of calls, each made when the one before completes. So
// when a call of a released overlay completes, its callback and the ticks and promise reactions that follow from it
// run in that overlay. The trail ends at the next task of the event loop, and at any reaction that other code
// registered after the release, such as a test's `await`.
import { AsyncResource, createHook, executionAsyncResource } from 'node:async_hooks';
import { types } from 'node:util';
import { defer } from './host/requests.js';
import type { Overlay } from './tree/overlay.js';

let trail: Overlay | undefined;

/** Released overlays that have calls outstanding. The hook is on only while there are any. */
const draining = new Set<Overlay>();
const origins = new WeakMap<object, { trail: Overlay | undefined; releases: number }>();
let releases = 0;

const hook = createHook({
  init(_id, type, _trigger, resource) {
    if (type === 'PROMISE' || type === 'TickObject') origins.set(resource, { trail, releases });
  },
  before() {
    const resource = executionAsyncResource();
    if (resource instanceof AsyncResource) return;
    const origin = origins.get(resource);
    const predatesRelease = !origin || origin.releases < (trail?.releaseNumber ?? 0);
    if (!(predatesRelease && types.isPromise(resource))) trail = origin?.trail;
  },
});

/** The released overlay whose work the running code continues, if any. */
export function releasedOverlay(): Overlay | undefined {
  return trail;
}

/** Code that sets or releases overrides is a test or a hook, not work in flight. */
export function leaveReleased(): void {
  trail = undefined;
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
  if (draining.size === 0) hook.enable();
  draining.add(overlay);
}

function stopDraining(overlay: Overlay): void {
  trail = undefined;
  if (overlay.outstanding === 0 && draining.delete(overlay) && draining.size === 0) hook.disable();
}
