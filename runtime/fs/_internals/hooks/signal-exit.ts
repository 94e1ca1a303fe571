// The package signal-exit, through which many libraries clean up, keeps its listeners in lists of its own.
import type { NativeFunction } from '../node/binding.js';
import { currentOverrides } from '../overlay-for-call.js';
import type { Overrides } from '../ownership/overrides.js';
import { bindToOverrides } from './exit-listeners.js';
import { wrap } from './wrap.js';

type Listeners = Record<string, NativeFunction | NativeFunction[]>;

/** All copies of one major version share an emitter. Version 3 has an `EventEmitter`, and version 4 its own kind. */
interface Emitter {
  readonly _events?: Listeners;
  readonly listeners: Listeners;
}

const hooked = new WeakSet<Emitter>();
const addedUnder = new WeakMap<NativeFunction, Overrides>();

/**
 * Makes the listeners of signal-exit run under the overrides that they were added under. Call this whenever overrides
 * begin or end, since the package may have loaded in between.
 * @param overrides - Those that were in force until now. They get the listeners of an emitter that is new.
 */
export function hookSignalExit(overrides: Overrides | undefined): void {
  const emitters: (Emitter | undefined)[] = [
    Reflect.get(globalThis, Symbol.for('signal-exit emitter')),
    Reflect.get(process, '__signal_exit_emitter__'),
  ];
  for (const emitter of emitters) {
    if (!emitter || hooked.has(emitter)) continue;
    hooked.add(emitter);
    const note = (listener: NativeFunction, owner: Overrides | undefined): unknown =>
      owner && addedUnder.set(listener, owner);
    for (const listener of Object.values(listenersOf(emitter)).flat()) note(listener, overrides);
    wrap(emitter, 'on', (on, args) => (note(args[1], currentOverrides()), on(...args)));
    wrap(emitter, 'emit', (emit, args) => (bindListeners(listenersOf(emitter)), emit(...args)));
  }
}

function listenersOf(emitter: Emitter): Listeners {
  return emitter._events ?? emitter.listeners;
}

/** This waits for the exit, because version 4 could not remove a listener that has been wrapped. */
function bindListeners(table: Listeners): void {
  const bindOne = (listener: NativeFunction): NativeFunction =>
    addedUnder.has(listener) ? bindToOverrides(addedUnder.get(listener)!, listener) : listener;
  for (const [event, entry] of Object.entries(table))
    table[event] = Array.isArray(entry) ? entry.map(bindOne) : bindOne(entry);
}
