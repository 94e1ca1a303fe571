import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { listValues } from '../../constraints/collection-access.js';
import * as kinds from '../../constraints/kinds.js';
import { PROTOCOL_NAMES } from '../../constraints/reserved-names.js';
import { startAsyncChain } from './async-chain.js';
import { captureCallSite, type Caller } from './call-site.js';
import { AsyncStep, Link, PlainValue } from './link.js';
import { deleteMember, hasMember, writeMember } from './members.js';
import { awaitLink } from './promises.js';
import { pointAtCaller, stepCall, stepInto, toLink, type Outcome, type Position } from './steps.js';
import { watchValue } from './unchecked.js';
import { POSITION, readPosition, unwrap, unwrapArguments } from './unwrap.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The target is a function, so that every chain can be called. `console.log` reads it directly, without the traps. */
const TARGET = Object.assign(() => {}, {
  [INSPECT](this: unknown): string {
    const position = readPosition(this);
    position?.markUsed();
    return `that(${print((position instanceof Link ? position : position?.link)?.value)})`;
  },
});

/** The traps of the proxy that `that()` returns. Each passes itself as the `Caller`, since the user's code calls it. */
class ChainTraps implements ProxyHandler<typeof TARGET> {
  constructor(readonly position: Position) {}

  get(_target: unknown, name: string | symbol): unknown {
    const caller = ChainTraps.prototype.get;
    if (name === POSITION) return this.position;
    try {
      if (typeof name === 'symbol' || PROTOCOL_NAMES.has(name)) return answerProtocol(this.position, name, caller);
      return wrap(stepInto(this.position, name, caller), caller, name);
    } catch (error) {
      throw pointAtCaller(error, caller);
    }
  }

  apply(_target: unknown, _self: unknown, args: unknown[]): unknown {
    const caller = ChainTraps.prototype.apply;
    try {
      const { position } = this;
      // This comes first, since unwrapping an argument may throw.
      position.markUsed();
      const name = position instanceof Link ? '' : position.name;
      return wrap(stepCall(position, unwrapArguments(name, args, caller), caller), caller, name);
    } catch (error) {
      throw pointAtCaller(error, caller);
    }
  }

  set(_target: unknown, name: string | symbol, value: unknown): boolean {
    const caller = ChainTraps.prototype.set;
    return this.#change(caller, (link) => writeMember(link, name, unwrap(value, caller), caller));
  }

  deleteProperty(_target: unknown, name: string | symbol): boolean {
    const caller = ChainTraps.prototype.deleteProperty;
    return this.#change(caller, (link) => deleteMember(link, name, caller));
  }

  has(_target: unknown, name: string | symbol): boolean {
    if (name === POSITION) return true;
    const link = toLink(this.position, ChainTraps.prototype.has);
    link.markUsed();
    return hasMember(link, name);
  }

  #change(caller: Caller, change: (link: Link) => void): boolean {
    try {
      change(toLink(this.position, caller));
      return true;
    } catch (error) {
      throw pointAtCaller(error, caller);
    }
  }
}

export function start(value: unknown, caller: Caller): unknown {
  return wrap(watchValue(new Link(unwrap(value, caller)), caller), caller);
}

/** Turns the outcome of a step into what the user gets. */
function wrap(outcome: Outcome, caller: Caller, name = ''): unknown {
  if (outcome instanceof PlainValue) return outcome.value;
  if (outcome instanceof AsyncStep) return startAsyncChain(outcome, name, captureCallSite(caller), wrap);
  return new Proxy(TARGET, new ChainTraps(outcome));
}

/** Answers the names that the language and test runners read on any object, such as `then` and `Symbol.iterator`. */
function answerProtocol(position: Position, name: string | symbol, caller: Caller): unknown {
  if (name === 'then') {
    if (!(position instanceof Link) || !kinds.isThenable(position.value)) return undefined;
    return function then(...callbacks: Parameters<Promise<unknown>['then']>): Promise<unknown> {
      return awaitLink(position, then)
        .then((link) => wrap(link, then))
        .then(...callbacks);
    };
  }
  if (typeof name === 'string' || name === INSPECT) return undefined;
  if (name === Symbol.toPrimitive) return () => String(toLink(position, caller).release(caller));
  if (name === Symbol.iterator) return iterate(toLink(position, caller), caller);
  return name.description?.startsWith('Symbol.') ? undefined : wrap(stepInto(position, name, caller), caller);
}

function iterate(link: Link, caller: Caller): (() => Iterator<unknown>) | undefined {
  const subject = link.require(caller);
  if (!kinds.isIterable(subject)) return undefined;
  const values = types.isMap(subject) ? [...subject] : listValues(Object(subject));
  return () => Array.from(values, (value, index) => wrap(new Link(value, link, () => `[${index}]`), caller)).values();
}
