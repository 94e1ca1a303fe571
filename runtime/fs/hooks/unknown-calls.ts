// A function of the binding that has no route may write. Under an overlay it is refused.
import { UnprivateError } from '../../errors.js';
import { binding, type NativeFunction } from '../host/binding.js';
import { overlayFor } from '../scope.js';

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

const known = new Set([...HARMLESS, 'ReadFileJob', 'WriteFileJob', 'CpDirJob']);

export function refusal(name: string): UnprivateError {
  return new UnprivateError(
    `StreamWrapper does not know the call "${name}" of Node ${process.version}, and refused it in case it changes the disk.`,
    { hint: 'Update unprivate, or make the call inside StreamWrapper.bypass() if it may reach the disk.' },
  );
}

export function refuseUnknownCalls(routed: Iterable<string>): void {
  for (const name of routed) known.add(name);
  for (const name of Object.getOwnPropertyNames(binding)) {
    if (known.has(name)) continue;
    known.add(name);
    const original = binding[name];
    if (typeof original !== 'function') continue;
    binding[name] = guard(name, original);
    // Node may hold on to a class from before this hook.
    for (const [key, { value, writable }] of Object.entries(
      Object.getOwnPropertyDescriptors(original.prototype ?? {}),
    )) {
      if (key !== 'constructor' && writable && typeof value === 'function')
        original.prototype[key] = guard(name, value);
    }
  }
}

function guard(name: string, original: NativeFunction): NativeFunction {
  const unlessOverlaid =
    (act: NativeFunction): NativeFunction =>
    (...args) => {
      if (overlayFor('work')) throw refusal(name);
      return act(...args);
    };
  return new Proxy(original, { apply: unlessOverlaid(Reflect.apply), construct: unlessOverlaid(Reflect.construct) });
}
