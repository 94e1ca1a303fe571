// What happens when the self-check finds that a function of `node:fs` gets past the hooks.
import { UnprivateError } from '../../../errors.js';
import { syncNamedImport } from '../../../sync-built-ins.js';
import type { NativeFunction } from '../node/binding.js';
import { defer } from '../node/requests.js';
import { overlayFor, within } from '../overlay-for-call.js';

export interface FsFunction {
  /** As a user writes it, such as `fs.promises.rm`. */
  label: string;
  style: 'sync' | 'callback' | 'promise';
  owner: object;
  key: string;
  original: NativeFunction;
  /** For a method: the `FileHandle` to try it on. */
  self?: object;
}

/** The error for a call that the overlay cannot take over on this version of Node. */
export function refusal(call: string, problem = 'cannot intercept'): UnprivateError {
  return new UnprivateError(
    `StreamWrapper ${problem} ${call} on Node ${process.version}, and refused it in case it changes the disk.`,
    { hint: 'Update unprivate, or make the call inside StreamWrapper.bypass() if it may reach the disk.' },
  );
}

const unprotected = new Set<string>();

/** To refuse just that function would not do: graceful-fs and its like hold references that were taken earlier. */
export function refuseOverrides({ label }: FsFunction): void {
  unprotected.add(label);
}

export function assertProtected(): void {
  if (unprotected.size === 0) return;
  throw new UnprivateError(
    `StreamWrapper cannot intercept ${[...unprotected].join(', ')} on Node ${process.version}, so it refuses to set overrides.`,
    { hint: 'Update unprivate, or run the tests on an earlier release of Node.' },
  );
}

/**
 * For an asynchronous function whose change comes after its first step, such as `cp`: the first call under overrides
 * waits for `check`, which tells whether the function may be used. Returns a function that starts the check earlier.
 */
export function holdUntilChecked(target: FsFunction, check: () => Promise<boolean>): () => Promise<boolean> {
  const { label, original, style } = target;
  let verdict: Promise<boolean> | undefined;
  let isCaught = false;
  const checkOnce = (): Promise<boolean> =>
    (verdict ??= check().then((result) => {
      if (!result) refuseOverrides(target);
      return (isCaught = result);
    }));
  replace(target, (self, args) => {
    const overlay = isCaught ? undefined : overlayFor('work');
    const callback = args.at(-1) as NativeFunction;
    if (!overlay || (style === 'callback' && typeof callback !== 'function')) return original.apply(self, args);
    const outcome = checkOnce().then((result) => {
      if (!result) throw refusal(label);
      return within(overlay, () => original.apply(self, args));
    });
    return style === 'promise' ? outcome : void outcome.catch((error: unknown) => defer(() => callback(error)));
  });
  return checkOnce;
}

/** A stub that a test has put in the function's place is left there. */
function replace({ owner, key, original }: FsFunction, hook: (self: unknown, args: unknown[]) => unknown): void {
  if (Reflect.get(owner, key) !== original) return;
  Reflect.set(owner, key, new Proxy(original, { apply: (_target, self, args) => hook(self, args) }));
  syncNamedImport(owner, key);
}
