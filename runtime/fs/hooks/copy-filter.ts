// `fs.cp` awaits its filter between calls. That wait has to count as a step, or a release would cut the trail there.
import fs from 'node:fs';
import { native, type NativeFunction } from '../host/binding.js';
import { requireInternal } from '../host/internals.js';
import { answer, defer } from '../host/requests.js';
import { beginStep } from '../in-flight.js';
import { overlayFor } from '../scope.js';
import type { Overlay } from '../tree/overlay.js';
import { wrap } from './wrap.js';

export function hookCopyFilter(): void {
  const follow = (cp: NativeFunction, [from, to, options, ...rest]: any[]): unknown => {
    const overlay = overlayFor('work');
    const isFiltered = overlay && typeof options?.filter === 'function';
    return cp(from, to, isFiltered ? { ...options, filter: asStep(overlay, options.filter) } : options, ...rest);
  };
  // The inner function serves references that were taken earlier, unless Node has used it already and kept it.
  wrap(requireInternal('internal/fs/cp/cp'), 'cpFn', follow);
  wrap(fs, 'cp', follow);
  wrap(fs.promises, 'cp', follow);
}

function asStep(overlay: Overlay, filter: NativeFunction): NativeFunction {
  return (...args) =>
    answer(native.kUsePromises, (carrier, settle) => {
      const proceed = beginStep(overlay);
      new Promise((resolve) => resolve(filter(...args))).then(
        (verdict) => defer(() => proceed(() => settle(null, verdict)), carrier),
        (error) => defer(() => proceed(() => settle(error)), carrier),
      );
    });
}
