import { inspect, types } from 'node:util';
import { print } from '../../compare/print.js';
import { kinds, listValues, PROBES } from '../../constraints/internal.js';
import { Later, Link, Raw } from './link.js';
import { tie } from './loose-ends.js';
import { deleteMember, hasMember, writeMember } from './members.js';
import { startPending } from './pending.js';
import { awaitLink } from './settle.js';
import { pin, type Origin } from './site.js';
import { blame, stepCall, stepInto, toLink, type Outcome, type Position } from './steps.js';
import { POSITION, readPosition, unwrap, unwrapArguments } from './unwrap.js';

/** A function, so that every handle can be called. `console.log` looks here, past the traps. */
const TARGET = Object.assign(() => {}, {
  [inspect.custom](this: unknown): string {
    const position = readPosition(this);
    return `that(${print((position instanceof Link ? position : position?.link)?.value)})`;
  },
});

/** The traps of what the user holds. Each passes itself as the origin: the frame below it is the user's line. */
class Handle implements ProxyHandler<typeof TARGET> {
  constructor(readonly position: Position) {}

  get(_target: unknown, name: string | symbol): unknown {
    const origin = Handle.prototype.get;
    if (name === POSITION) return this.position;
    try {
      if (typeof name === 'symbol' || PROBES.has(name)) return answerProtocol(this.position, name, origin);
      return present(stepInto(this.position, name, origin), origin, name);
    } catch (error) {
      throw blame(error, origin);
    }
  }

  apply(_target: unknown, _self: unknown, args: unknown[]): unknown {
    const origin = Handle.prototype.apply;
    try {
      const { position } = this;
      // Now, since unwrapping an argument may throw.
      if (!(position instanceof Link)) tie(position);
      const name = position instanceof Link ? '' : position.name;
      return present(stepCall(position, unwrapArguments(name, args, origin), origin), origin, name);
    } catch (error) {
      throw blame(error, origin);
    }
  }

  set(_target: unknown, name: string | symbol, value: unknown): boolean {
    const origin = Handle.prototype.set;
    return this.#change(origin, (link) => writeMember(link, name, unwrap(value, origin), origin));
  }

  deleteProperty(_target: unknown, name: string | symbol): boolean {
    const origin = Handle.prototype.deleteProperty;
    return this.#change(origin, (link) => deleteMember(link, name, origin));
  }

  has(_target: unknown, name: string | symbol): boolean {
    return hasMember(toLink(this.position, Handle.prototype.has), name);
  }

  #change(origin: Origin, change: (link: Link) => void): boolean {
    try {
      change(toLink(this.position, origin));
      return true;
    } catch (error) {
      throw blame(error, origin);
    }
  }
}

export function start(value: unknown, origin: Origin): unknown {
  return present(new Link(unwrap(value, origin)), origin);
}

/** Turns the outcome of a step into what the user gets. */
function present(outcome: Outcome, origin: Origin, name = ''): unknown {
  if (outcome instanceof Raw) return outcome.value;
  if (outcome instanceof Later) return startPending(outcome, name, pin(origin), present);
  return new Proxy(TARGET, new Handle(outcome));
}

/** What the language and test runners ask of any object. A symbol of the user's own is a member like another. */
function answerProtocol(position: Position, name: string | symbol, origin: Origin): unknown {
  if (name === 'then') {
    if (!(position instanceof Link) || !types.isPromise(position.value)) return undefined;
    return function then(...callbacks: Parameters<Promise<unknown>['then']>): Promise<unknown> {
      return awaitLink(position, then)
        .then((link) => present(link, then))
        .then(...callbacks);
    };
  }
  if (typeof name === 'string' || name === inspect.custom) return undefined;
  if (name === Symbol.toPrimitive) return () => String(toLink(position, origin).release(origin));
  if (name === Symbol.iterator) return iterate(toLink(position, origin), origin);
  return name.description?.startsWith('Symbol.') ? undefined : present(stepInto(position, name, origin), origin);
}

function iterate(link: Link, origin: Origin): (() => Iterator<unknown>) | undefined {
  const subject = link.require(origin);
  if (!kinds.isIterable(subject)) return undefined;
  const values = types.isMap(subject) ? [...subject] : listValues(Object(subject));
  return () => values.map((value, index) => present(new Link(value, link, () => `[${index}]`), origin)).values();
}
