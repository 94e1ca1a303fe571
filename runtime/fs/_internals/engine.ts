// Sets and releases overrides. A thread has one engine, which under Jest outlives the test files that call it.
import type { Scope } from '../../scope/scope.js';
import type { FileChanges } from '../types.js';
import { bindToOverrides } from './hooks/exit-listeners.js';
import { hookFakeClocks } from './hooks/fake-clocks.js';
import { installHooks } from './hooks/install.js';
import { hookSignalExit } from './hooks/signal-exit.js';
import { exemptStream } from './hooks/streams.js';
import { realCwd } from './hooks/working-directory.js';
import { activeOverlay, bypass, currentOverrides, resolveOrigin, runThen, within } from './overlay-for-call.js';
import {
  currentOrigin,
  enterOrigin,
  leaveOrigin,
  resolveOriginsWith,
  resumeCallers,
  runWithOrigin,
  startHooks,
} from './ownership/async-origin.js';
import { guardAtExit } from './ownership/exit-guard.js';
import { forgetScope, overridesByScope, setCaller } from './ownership/overrides-by-scope.js';
import { createOverrides, unreleased, type Caller, type Overrides } from './ownership/overrides.js';
import { release } from './ownership/release.js';
import type { Planned } from './plan-files.js';
import { listChanges } from './tree/changes.js';
import { Overlay } from './tree/overlay.js';
import { matchPassthrough } from './tree/passthrough.js';
import { seed, type HiddenDisk } from './tree/seed.js';
import { StreamFeed } from './tree/stream-feed.js';

/** The checked arguments of a call that sets overrides. */
export interface Plan extends Pick<Overrides, 'children' | 'isGlobal'> {
  entries: Planned[];
  hiddenDisk: HiddenDisk | undefined;
  createParents: boolean;
  passthrough: readonly string[];
}

export interface Handle {
  ready: Promise<void> | undefined;
  changes(): FileChanges;
  /** On Windows, that of the first drive. */
  findRoot(): object;
  release(): void;
}

let isTracking = false;

/** Builds an overlay and, only if that succeeds, puts it in place of the one that `owner` has. */
export function set(plan: Plan, owner: Scope, caller: Caller): Handle {
  if (isInsideRun()) {
    throw caller.refuse(
      'setStreamOverrides cannot replace the overrides of StreamWrapper.run.',
      'Call StreamWrapper.run again inside the callback.',
    );
  }
  const overrides = build(plan, owner, caller);
  // Those of an earlier Jest test file, or of another context.
  for (const [scope, other] of overridesByScope) if (other && other.caller !== caller) endScope(scope);
  release(overridesByScope.get(owner), 'released');
  leaveOrigin();
  setCaller(caller);
  overridesByScope.set(owner, overrides);
  // A test that has timed out goes on under overrides that no other test sees.
  if (owner.ended) enterEnded(overrides);
  return toHandle(overrides, () => {
    release(overrides, 'released');
    leave();
  });
}

/** Calls `action` under overrides that only it, and the work that it starts, can see. */
export function run<T>(plan: Plan, caller: Caller, action: (handle: Handle) => T): T {
  const overrides = build(plan, undefined, caller);
  const end = (): void => release(overrides, 'ended');
  const start = (): T => {
    const result = action(toHandle(overrides, end));
    // The caller may advance a clock that `action` has installed, before the release.
    hookFakeClocks(caller.globals, overrides);
    return result;
  };
  return runThen(() => runWithOrigin(overrides.origin, start), end);
}

function build(plan: Plan, owner: Scope | undefined, caller: Caller): Overrides {
  const cwd = realCwd();
  const overlay = new Overlay();
  const sources = seed(overlay, plan.hiddenDisk ?? cwd, plan.entries, caller.refuse);
  overlay.createParents = plan.createParents;
  if (plan.passthrough.length > 0)
    overlay.passthrough = within(undefined, () => matchPassthrough(plan.passthrough, cwd));
  installHooks(caller.fsSnapshot);
  if (!isTracking) startTracking();
  startHooks();
  hookSignalExit(currentOverrides());
  hookFakeClocks(caller.globals, currentOverrides());
  const overrides = createOverrides({ overlay, owner, caller, children: plan.children, isGlobal: plan.isGlobal });
  for (const [source, files] of sources) {
    exemptStream(source);
    overrides.feeds.push(runWithOrigin({}, () => new StreamFeed(source, files)));
  }
  unreleased.add(overrides);
  guardAtExit(overrides);
  return overrides;
}

function startTracking(): void {
  isTracking = true;
  resolveOriginsWith(resolveOrigin);
  // Node opens these at their first use. Opened under overrides, they would keep the async hooks on for good.
  void [process.stdout, process.stderr];
  // signal-exit may load under overrides that are never released. This listener runs before those of signal-exit.
  process.prependListener('exit', () => hookSignalExit([...unreleased].at(-1)));
}

function toHandle({ feeds, overlay }: Overrides, releaseThese: () => void): Handle {
  return {
    ready:
      feeds.length > 0
        ? runWithOrigin({}, () => Promise.all(feeds.map((feed) => feed.ended)).then(() => {}))
        : undefined,
    changes: () => listChanges(overlay),
    findRoot: () => overlay.roots.values().next().value!,
    release: releaseThese,
  };
}

function enterEnded(overrides: Overrides): void {
  release(overrides, 'ended');
  enterOrigin(overrides.origin);
}

/** `releaseOverrides()`. A test leaves the overrides of its suite to the other tests, and goes to the disk itself. */
export function releaseVisible(scope: Scope): void {
  if (!isTracking || isInsideRun()) return;
  const earlier = currentOrigin()?.overrides?.owner;
  // The clean-up that a finished test left running must not release the next test's overrides.
  const isLeftOver = scope.ended || (earlier?.ended === true && earlier.kind === 'test' && scope.kind === 'test');
  leaveOrigin();
  if (isLeftOver) return;
  for (const [owner, overrides] of overridesByScope) {
    if (owner === scope || (scope.kind === 'suite' && (owner.encloses(scope) || !owner.parent)))
      endOverrides(owner, overrides, 'released');
  }
  if (scope.kind === 'test' && [...overridesByScope.keys()].some((owner) => owner.encloses(scope)))
    overridesByScope.set(scope, undefined);
}

/** Releases the overrides of a test or a suite that has come to its end. */
export function endScope(scope: Scope): void {
  endOverrides(scope, overridesByScope.get(scope), 'ended');
  leave();
}

function endOverrides(owner: Scope, overrides: Overrides | undefined, state: 'released' | 'ended'): void {
  release(overrides, state);
  forgetScope(owner);
}

function leave(): void {
  if (isTracking && !isInsideRun()) leaveOrigin();
}

function isInsideRun(): boolean {
  let origin = currentOrigin();
  while (origin?.bypass) origin = origin.bypass.outer;
  return origin?.overrides?.state === 'active' && origin.overrides.owner === undefined;
}

/** Calls a test or a hook free of the overrides under which the runner came to it. */
export function runWithoutOrigin<T>(action: () => T): T {
  return !isTracking || isInsideRun() ? action() : runWithOrigin({}, action);
}

/** Lets a runner go on after a test, along with the code that awaits that test. */
export function resume(action: () => void): void {
  return isTracking && !isInsideRun() ? resumeCallers(action) : action();
}

/** For a callback that a runner calls after the end of its test: it is to run under the overrides in force now. */
export function keepOverrides<F extends Function>(callback: F): F {
  const overrides = currentOverrides();
  return overrides ? (bindToOverrides(overrides, callback as never) as never) : callback;
}

export function hasOverrides(scope: Scope): boolean {
  return overridesByScope.get(scope) !== undefined;
}

/** The changes under the overrides that are in force for the running code. */
export function changes(): FileChanges | undefined {
  const overlay = activeOverlay();
  return overlay && listChanges(overlay);
}

export { bypass };
