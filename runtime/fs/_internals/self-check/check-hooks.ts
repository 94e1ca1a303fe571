// Checks, once in each thread, that every function of `node:fs` that changes something arrives at the hooks.
// If one does not, no overrides are set, so that no change inside Node leads to a write to the disk.
import fs from 'node:fs';
import { listScopes } from '../../../node/closures.js';
import { HookedFileHandle } from '../hooks/file-handle.js';
import { binding, native, type NativeFunction } from '../node/binding.js';
import { createFileHandle } from '../node/internals.js';
import { isTestDouble, originals, withOriginals } from '../node/original-functions.js';
import { within } from '../overlay-for-call.js';
import { holdUntilChecked, refuseOverrides, type FsFunction } from './refuse.js';
import { SAMPLES } from './sample-calls.js';
import { Sandbox } from './sandbox.js';
import { tryAllSteps, tryFirstStep } from './try-call.js';
import { refusedNatives } from './unknown-calls.js';

export function checkHooks(): void {
  const sandbox = new Sandbox();
  const at = sandbox.prepare();
  const results = withOriginals(() =>
    within(sandbox.overlay, () => {
      const fd = binding.open(at('file'), fs.constants.O_RDONLY, 0);
      const tried = Object.entries(SAMPLES).flatMap(([name, samples]) =>
        findFunctions(name, fd).map((target) => ({
          target,
          samples,
          verdicts: samples.map((sample) => tryFirstStep(target, sample(at, fd))),
        })),
      );
      binding.close(fd);
      return tried;
    }),
  );
  for (const { target, samples, verdicts } of results) {
    if (verdicts.every((verdict) => verdict === 'caught')) continue;
    if (verdicts.includes('escaped') || target.self) {
      refuseOverrides(target);
      continue;
    }
    const check = holdUntilChecked(target, () => tryAllSteps(target, samples));
    // `cp` and `rm` always begin with a read, and are checked when first used. An idle call is unusual, so is checked now.
    if (verdicts.includes('idle')) void check();
  }
  // Node may have kept a new native function where no guard is in its way. The public one has the same name.
  for (const name of refusedNatives.keys()) {
    const holdsIt = ({ original }: FsFunction): boolean =>
      listScopes(original).some((scope) => Object.values(scope).includes(native[name]));
    findFunctions(name.replace(/Sync$/, '')).filter(holdsIt).forEach(refuseOverrides);
  }
}

/** The forms of a call that this version of Node has: `fs.xSync`, `fs.x`, and `fs.promises.x` or a method of a handle. */
function findFunctions(name: string, fd?: number): FsFunction[] {
  const found: (Omit<FsFunction, 'original'> & { original?: NativeFunction })[] = [
    { label: `fs.${name}Sync`, style: 'sync', owner: fs, key: `${name}Sync`, original: originals.fs[`${name}Sync`] },
    { label: `fs.${name}`, style: 'callback', owner: fs, key: name, original: originals.fs[name] },
    {
      label: `fs.promises.${name}`,
      style: 'promise',
      owner: fs.promises,
      key: name,
      original: originals.promises[name],
    },
  ];
  const self = fd !== undefined && name.startsWith('f') ? createFileHandle(new HookedFileHandle(fd)) : undefined;
  if (self) {
    const [owner, key] = [Object.getPrototypeOf(self), name.slice(1)];
    const original = isTestDouble(owner[key]) ? undefined : owner[key];
    found.push({ label: `filehandle.${key}`, style: 'promise', owner, key, original, self });
  }
  return found.filter((target): target is FsFunction => target.original !== undefined);
}
