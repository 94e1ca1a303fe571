// Which test or suite has set which overrides.
import type { Scope } from '../../../scope/scope.js';
import { createOverrides, type Caller, type Overrides } from './overrides.js';
import { createEmptyOverlay, warnOfChanges } from './unobserved-overlay.js';

/** A test with `undefined` has released the overrides of its suite, for itself. */
export const overridesByScope = new Map<Scope, Overrides | undefined>();

/** The latest caller to have set overrides. Each Jest test file has its own, with its own scopes. */
let caller: Caller | undefined;

const forUnknownOwner = new WeakMap<Scope, Overrides>();

export function setCaller(latest: Caller): void {
  caller = latest;
}

export function forgetScope(scope: Scope): void {
  overridesByScope.delete(scope);
  // Under Jest, the caller would keep the whole context of its test file in memory.
  if (overridesByScope.size === 0) caller = undefined;
}

/** The overrides of the running test, or of the nearest suite around it that has any. */
export function visibleOverrides(): Overrides | undefined {
  if (overridesByScope.size === 0) return undefined;
  const innermost = caller!.innermostScope();
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    if (overridesByScope.has(scope)) return overridesByScope.get(scope);
  }
  if (innermost.running.size < 2) return undefined;
  for (const [owner, overrides] of overridesByScope) {
    if (overrides && innermost.encloses(owner)) return overridesForUnknownOwner(innermost);
  }
  return undefined;
}

/** Code that a suite started, such as a server, may be working for any of the tests that run in it at once. */
function overridesForUnknownOwner(suite: Scope): Overrides {
  let overrides = forUnknownOwner.get(suite);
  if (overrides) return overrides;
  overrides = createOverrides({ overlay: createEmptyOverlay(), owner: suite, caller: caller!, state: 'ended' });
  forUnknownOwner.set(suite, overrides);
  warnOfChanges(
    overrides,
    (path) =>
      `The change to ${path} was kept off the disk. It came from code that belongs to none of the concurrent tests, ` +
      'and one of them has file system overrides. Start that code inside the test, or use StreamWrapper.bypass().',
  );
  return overrides;
}
