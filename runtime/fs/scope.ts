// Decides which overlay, if any, a call belongs to.
import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import { followReleased, releasedOverlay } from './in-flight.js';
import type { Overlay } from './tree/overlay.js';

let active: Overlay | undefined;
let forced: { overlay: Overlay | undefined } | undefined;

/** A ticket is closed when its `bypass` ends: a callback that inherits the context must not keep the disk open. */
const tickets = new AsyncLocalStorage<{ open: boolean }>();
let openTickets = 0;

export function activeOverlay(): Overlay | undefined {
  return active;
}

export function activate(overlay: Overlay): void {
  const ticket = tickets.getStore();
  if (ticket) ticket.open = false;
  active = overlay;
}

export function deactivate(): void {
  if (active) followReleased(active);
  active = undefined;
}

export function isBypassed(): boolean {
  return openTickets > 0 && tickets.getStore()?.open === true;
}

/**
 * The overlay for a call made now. What continues work from before a release stays in the released overlay, except
 * that a synchronous look, such as an assertion in a callback, sees the files as they are.
 */
export function overlayFor(call: 'look' | 'work'): Overlay | undefined {
  if (forced) return forced.overlay;
  if (isBypassed()) return undefined;
  return (call === 'work' && releasedOverlay()) || active;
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

/** Runs synchronous code with a released overlay active again. Unlike `within`, this leaves `bypass` working. */
export function revisit<T>(overlay: Overlay, action: () => T): T {
  const outer = active;
  active = overlay;
  try {
    return action();
  } finally {
    active = outer;
  }
}

export function bypass<T>(action: () => T): T {
  if (!active && !releasedOverlay()) return action();
  const ticket = { open: true };
  const close = (): void => {
    ticket.open = false;
    active?.forgetFolders();
    // Before Node 24 an enabled storage slows down every promise in the process.
    if (--openTickets === 0) tickets.disable();
  };
  openTickets++;
  let result: T | undefined;
  try {
    result = tickets.run(ticket, action);
    return types.isPromise(result) ? (result.finally(close) as T) : result;
  } finally {
    if (!types.isPromise(result)) close();
  }
}
