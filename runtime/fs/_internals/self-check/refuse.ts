// Refuses the functions of `node:fs` that the self-check found to get past the hooks.
import { syncBuiltinESMExports } from 'node:module';
import { UnprivateError } from '../../../errors.js';
import type { NativeFunction } from '../node/binding.js';
import { replaceArguments } from '../node/breakpoint.js';
import { defer } from '../node/requests.js';
import { overlayFor, within } from '../overlay-for-call.js';
import { append } from '../system/file-names.js';
import { findRegularFile } from './sandbox.js';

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

/** Set when a function can be neither intercepted nor refused. No overrides may be set then. */
let unprotected: UnprivateError | undefined;

export function assertProtected(): void {
  if (unprotected) throw unprotected;
}

export function refuse(target: FsFunction): void {
  const { label, original } = target;
  replace(target, (self, args) =>
    overlayFor('work') ? fail(target, args, refusal(label)) : original.apply(self, args),
  );
  // Modules such as graceful-fs took the function earlier, and call it without going through `fs`.
  if (target.self) return;
  try {
    replaceArguments(original, (value) => (overlayFor('work') ? spoil(label, value) : value));
  } catch (cause) {
    unprotected = new UnprivateError(
      `StreamWrapper cannot intercept ${label} on Node ${process.version}, so it refuses to set overrides.`,
      { hint: 'Update unprivate, or run the tests on an earlier release of Node.', cause },
    );
  }
}

/** Replaces an argument with one that throws the refusal when Node validates it, and leads nowhere if it does not. */
function spoil(label: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => spoil(label, item));
  if (typeof value === 'number') return /^fs\.f/.test(label) ? -1 : value;
  if (value === undefined || typeof value === 'function' || typeof value === 'boolean') return value;
  const get = (): never => {
    throw refusal(label);
  };
  return Object.defineProperties(Buffer.from(append(findRegularFile(), 'refused')), {
    href: { get },
    toString: { get },
  });
}

/**
 * For an asynchronous function whose change comes after its first step, such as `cp`: the first call under overrides
 * waits for `check`, which tells whether the function may be used. Returns a function that starts the check earlier.
 */
export function holdUntilChecked(target: FsFunction, check: () => Promise<boolean>): () => Promise<boolean> {
  const { label, original, style } = target;
  let verdict: Promise<boolean> | undefined;
  let isCaught: boolean | undefined;
  const checkOnce = (): Promise<boolean> =>
    (verdict ??= check().then((result) => {
      if (!result) refuse(target);
      return (isCaught = result);
    }));
  replace(target, (self, args) => {
    const overlay = isCaught === undefined ? overlayFor('work') : undefined;
    const callback = args.at(-1);
    if (isCaught === false && overlayFor('work')) return fail(target, args, refusal(label));
    if (!overlay || (style === 'callback' && typeof callback !== 'function')) return original.apply(self, args);
    const outcome = checkOnce().then((result) => {
      if (!result) throw refusal(label);
      return within(overlay, () => original.apply(self, args));
    });
    return style === 'promise' ? outcome : void outcome.catch((error: unknown) => fail(target, args, error));
  });
  return checkOnce;
}

/** Reports an error in the style of the function. */
function fail({ style }: FsFunction, args: unknown[], error: unknown): unknown {
  const callback = args.at(-1);
  if (style === 'promise') return Promise.reject(error);
  if (style === 'sync' || typeof callback !== 'function') throw error;
  return defer(() => callback(error));
}

/** A stub that a test has put in the function's place is left there. */
function replace({ owner, key, original }: FsFunction, hook: (self: unknown, args: unknown[]) => unknown): void {
  if (Reflect.get(owner, key) !== original) return;
  Reflect.set(owner, key, new Proxy(original, { apply: (_target, self, args) => hook(self, args) }));
  syncBuiltinESMExports();
}
