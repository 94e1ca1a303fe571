// Decides which overlay, if any, a call belongs to.
import { executionAsyncResource } from 'node:async_hooks';
import { types } from 'node:util';
import { listCallSites } from '../../../shared/call-sites.js';
import { revealToTools } from './hidden-disk.js';
import { isExiting } from './node/async-resources.js';
import { native, type Path } from './node/binding.js';
import { currentOrigin, runWithOrigin, startHooks } from './ownership/async-origin.js';
import { exitGuard } from './ownership/exit-guard.js';
import type { Origin } from './ownership/origin.js';
import { visibleOverrides } from './ownership/overrides-by-scope.js';
import type { Overrides } from './ownership/overrides.js';
import { isCalledByRunner, mayRunnerWrite } from './runner-writes.js';
import type { Overlay } from './tree/overlay.js';

let forced: { overlay: Overlay | undefined } | undefined;

/** The origin that holds for the running code. ownership/README.md gives the rule, with examples. */
export function resolveOrigin(origin = currentOrigin()): Origin | undefined {
  if (origin?.bypass) return origin.bypass.isOpen ? origin : resolveOrigin(origin.bypass.outer ?? {});
  // A test may call `process.exit()`, but the listeners are not its work, unless they were added under overrides.
  if (isExiting() && !origin?.isBound) return guardOrigin();
  if (origin?.isFixed) return origin;
  const own = origin?.overrides;
  const visible = visibleOverrides();
  if (own && own.state !== 'active') return own.isGlobal && visible?.isGlobal ? visible.origin : origin;
  return visible?.origin ?? (isBeforeExit ? guardOrigin() : origin);
}

let isBeforeExit = false;

/** Runs the listeners of `beforeExit` or of a signal. */
export function runBeforeExit<T>(action: () => T): T {
  const outer = isBeforeExit;
  isBeforeExit = true;
  startHooks();
  try {
    return action();
  } finally {
    isBeforeExit = outer;
  }
}

let guard: Overrides | undefined;

function guardOrigin(): Origin | undefined {
  guard = exitGuard(() => currentOverrides() === guard);
  return guard?.origin;
}

/** The overrides for the running code, which may have been released. */
export function currentOverrides(): Overrides | undefined {
  return resolveOrigin()?.overrides;
}

/**
 * The overlay for a call made now.
 * @param call - `look` is a synchronous read. In the callback of a call that was under way when the test released its
 * overrides, as in `fs.writeFile(path, data, () => assert(...))`, that sees the files as they are now.
 * @param path - What the call is about, if a loader or a runner might make such a call.
 */
export function overlayFor(call: 'look' | 'work' = 'work', path?: Path): Overlay | undefined {
  if (forced) return forced.overlay;
  const overlay = overlayOfRunningCode(call);
  return overlay?.hidesDisk && path !== undefined ? revealToTools(overlay, path) : overlay;
}

function overlayOfRunningCode(call: 'look' | 'work'): Overlay | undefined {
  const origin = resolveOrigin();
  const overrides = origin?.overrides;
  if (!overrides || ((mayRunnerWrite || overrides === guard) && isCalledByRunner())) return undefined;
  const isLookAfterRelease = call === 'look' && overrides.state === 'released' && !origin.isFixed;
  return isLookAfterRelease && isInFsCallback() ? visibleOverrides()?.overlay : overrides.overlay;
}

function isInFsCallback(): boolean {
  return (
    executionAsyncResource() instanceof native.FSReqCallback || listCallSites(50).at(-1)?.getFileName() === 'node:fs'
  );
}

/** The overlay of the running code if it is not released, also inside `bypass`. */
export function activeOverlay(): Overlay | undefined {
  let origin = currentOrigin();
  while (origin?.bypass) origin = origin.bypass.outer;
  const overrides = resolveOrigin(origin ?? {})?.overrides;
  return overrides?.state === 'active' ? overrides.overlay : undefined;
}

export function isBypassed(): boolean {
  return resolveOrigin()?.bypass !== undefined;
}

/** Runs synchronous code in the given overlay, or with `undefined` on the disk. */
export function within<T>(overlay: Overlay | undefined, action: () => T): T {
  const outer = forced;
  forced = { overlay };
  try {
    return action();
  } finally {
    forced = outer;
  }
}

/** Runs `action` on the disk. A callback that it leaves behind must not keep the disk open, so the bypass is closed. */
export function bypass<T>(action: () => T): T {
  const outer = resolveOrigin();
  const state = { isOpen: true, outer };
  return runThen(
    () => runWithOrigin({ bypass: state }, action),
    () => {
      state.isOpen = false;
      outer?.overrides?.overlay.forgetFolders();
    },
  );
}

/** Calls `after` when `action` has returned or thrown, or when the promise that it returns has settled. */
export function runThen<T>(action: () => T, after: () => void): T {
  let result: T | undefined;
  try {
    result = action();
    return types.isPromise(result) ? (result.finally(after) as T) : result;
  } finally {
    if (!types.isPromise(result)) after();
  }
}
