// Knows whether any work that began under overrides can still run. Once none can, the async hooks may be turned off.
//
// A `destroy` hook would tell, but it makes every promise in the process about five times as slow again.
import { classifyResource, isClosed } from '../node/async-resources.js';
import type { Resource } from './origin.js';

/**
 * Held by the resources that have yet to run, and by nothing else. An `AsyncResource`, or a promise that never settles,
 * gives no sign of its end. Such work is written off when its ticket is garbage collected.
 */
interface Ticket {
  readonly tally: { count: number };
}

const TICKET = Symbol('unprivate.ticket');
const RUNS_ONCE = Symbol('unprivate.runsOnce');
type Counted = Resource & { [TICKET]?: Ticket; [RUNS_ONCE]?: true };

let pending = 0;
let sharedTicket: Ticket | undefined;
const lostTickets = new FinalizationRegistry<Ticket['tally']>(({ count }) => (pending -= count));

/** Timers and native handles, which can be asked whether they are closed. */
const handles = new Set<object>();
let mostHandles = 0;

/** Counts a promise that waits for another, until {@link finishWork}. Safe to repeat. */
export function addWork(resource: Counted): void {
  if (resource[TICKET]) return;
  if (!sharedTicket) {
    sharedTicket = { tally: { count: 0 } };
    lostTickets.register(sharedTicket, sharedTicket.tally);
  }
  resource[TICKET] = sharedTicket;
  sharedTicket.tally.count++;
  pending++;
}

export function finishWork(resource: Counted): void {
  const ticket = resource[TICKET];
  if (!ticket) return;
  resource[TICKET] = undefined;
  ticket.tally.count--;
  pending--;
}

/** Counts an async resource that is not a promise. */
export function addResource(type: string, resource: Counted): void {
  const kind = classifyResource(type);
  if (kind === 'no callback') return;
  if (kind === 'until closed') return addHandle(resource);
  if (kind === 'one callback') resource[RUNS_ONCE] = true;
  addWork(resource);
}

export function noteCallbackEnd(resource: Counted): void {
  if (resource[RUNS_ONCE]) finishWork(resource);
}

export function hasPendingWork(): boolean {
  sharedTicket = undefined;
  if (pending > 0) return true;
  for (const handle of handles) {
    if (!isClosed(handle)) return true;
    handles.delete(handle);
  }
  return false;
}

function addHandle(handle: object): void {
  if (handles.size > mostHandles) {
    for (const other of handles) if (isClosed(other)) handles.delete(other);
    mostHandles = 2 * handles.size + 16;
  }
  handles.add(handle);
}
