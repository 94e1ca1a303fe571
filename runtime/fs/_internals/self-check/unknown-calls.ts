// A native function that has no hook may write. Under an overlay it is refused.
import { binding, type NativeFunction } from '../node/binding.js';
import { overlayFor } from '../overlay-for-call.js';
import { observable } from './observe-calls.js';
import { refusal } from './refuse.js';

/** They only read, or only wrap something that is open already. */
const HARMLESS = [
  'FSReqCallback',
  'FileHandle',
  'StatWatcher',
  'getFormatOfExtensionlessFile',
  'handleToFd',
  'internalModuleReadJSON',
  'legacyMainResolve',
];

const seen = new Set(HARMLESS);

/** Each refused native function, with the functions of `fs` that the self-check saw using it. */
export const refusedNatives = new Map<string, Set<string>>();

export function refuseUnknownCalls(hooked: Iterable<string>): void {
  for (const name of hooked) seen.add(name);
  for (const name of Object.getOwnPropertyNames(binding)) {
    if (seen.has(name)) continue;
    seen.add(name);
    const original = binding[name];
    if (typeof original !== 'function') continue;
    refusedNatives.set(name, new Set());
    binding[name] = guard(name, original);
    // Node may hold on to a class from before this hook.
    const methods = Object.getOwnPropertyDescriptors(original.prototype ?? {});
    for (const [key, { value, writable }] of Object.entries(methods)) {
      if (key !== 'constructor' && writable && typeof value === 'function')
        original.prototype[key] = guard(name, value);
    }
  }
}

function guard(name: string, original: NativeFunction): NativeFunction {
  const unlessOverlaid = (act: NativeFunction): NativeFunction =>
    observable(name, (...args) => {
      if (!overlayFor('work')) return act(...args);
      const users = [...refusedNatives.get(name)!].join(', ');
      throw refusal(`the call "${name}"${users && ` (used by ${users})`}`, 'does not know');
    });
  return new Proxy(original, { apply: unlessOverlaid(Reflect.apply), construct: unlessOverlaid(Reflect.construct) });
}
