// A fake clock keeps its timers in a list of its own, and runs them as part of whichever test advances it. So a
// callback that is put on such a list under overrides is bound to them, as that of a real timer is.
import { readClosure } from '../../../node/closures.js';
import type { NativeFunction } from '../node/binding.js';
import { findTimerQueuePrototype } from '../node/internals.js';
import { currentOverrides } from '../overlay-for-call.js';
import { runWithOrigin } from '../ownership/async-origin.js';
import type { Overrides } from '../ownership/overrides.js';
import { wrap } from './wrap.js';

type Timer = Record<string, unknown>;

/** The clock of @sinonjs/fake-timers, which Sinon, Jest and Vitest use. In older versions `timers` is no Map. */
interface SinonClock {
  timers?: Map<number, Timer> | Record<number, Timer>;
  jobs?: Timer[];
}

interface JasmineScheduler {
  scheduledFunctions_?: Record<number, Timer[]>;
}

/** The globals that a clock installs call these methods of it, so spies on the globals see the test's own callback. */
const SINON_METHODS = [
  'setTimeout',
  'setInterval',
  'setImmediate',
  'nextTick',
  'queueMicrotask',
  'requestAnimationFrame',
  'requestIdleCallback',
];

const hooked = new WeakSet<object>();

/**
 * Hooks the clock that is installed among `globals`. Call this whenever overrides begin or end, since a clock may have
 * been installed in between.
 * @param overrides - Those that were in force until now. They get the timers of a clock that is new.
 */
export function hookFakeClocks(globals: object, overrides: Overrides | undefined): void {
  const adopt = (timers: Timer[], key: string): void => {
    if (overrides) for (const timer of timers) timer[key] = bind(timer[key], overrides);
  };
  for (const name of ['setTimeout', 'setInterval', 'setImmediate']) {
    const clock: SinonClock | undefined = Reflect.get(globals, name)?.clock;
    if (!isNew(clock)) continue;
    const { timers = {}, jobs = [] } = clock;
    adopt(
      [...(Symbol.iterator in timers ? (timers as Map<number, Timer>).values() : Object.values(timers)), ...jobs],
      'func',
    );
    for (const method of SINON_METHODS) bindCallbacksOf(clock, method);
  }
  const scheduler = findJasmineScheduler(globals);
  if (!isNew(scheduler)) return;
  adopt(Object.values(scheduler.scheduledFunctions_ ?? {}).flat(), 'funcToCall');
  bindCallbacksOf(scheduler, 'scheduleFunction');
}

/** The mock timers of `node:test` queue entries with a `callback` and a `runAt`. */
export function hookMockTimers(): void {
  wrap(findTimerQueuePrototype() ?? {}, 'insert', (insert, [timer]) => {
    const overrides = Object.hasOwn(Object(timer), 'runAt') && currentOverrides();
    if (overrides) timer.callback = bind(timer.callback, overrides);
    return insert(timer);
  });
}

function findJasmineScheduler(globals: {
  jasmine?: { clock?(): object };
  setTimeout?: Function;
}): JasmineScheduler | undefined {
  const isFaked = globals.jasmine?.clock && String(globals.setTimeout).includes('delayedFunctionScheduler');
  return isFaked ? (readClosure(globals.setTimeout, 'delayedFunctionScheduler') as JasmineScheduler) : undefined;
}

function isNew<T extends object>(clock: T | undefined): clock is T {
  if (typeof clock !== 'object' || clock === null || hooked.has(clock)) return false;
  hooked.add(clock);
  return true;
}

function bindCallbacksOf(clock: object, method: string): void {
  wrap(clock, method, (schedule, [callback, ...rest]) => {
    const overrides = currentOverrides();
    return schedule(overrides ? bind(callback, overrides) : callback, ...rest);
  });
}

const bound = new WeakSet<NativeFunction>();

/** An interval is queued again each time that it runs, and is bound only the first time. */
function bind(callback: unknown, { origin }: Overrides): unknown {
  if (typeof callback !== 'function' || bound.has(callback as NativeFunction)) return callback;
  const proxy = new Proxy(callback as NativeFunction, {
    apply: (target, self, args) => runWithOrigin(origin, () => Reflect.apply(target, self, args)),
  });
  bound.add(proxy);
  return proxy;
}
