import { PROTOCOL_NAMES } from '../../constraints/reserved-names.js';
import { UnprivateError } from '../../errors.js';
import { CallSite, type Caller } from './call-site.js';
import { createFailure } from './failure.js';
import { AsyncStep, PlainValue } from './link.js';
import { addPending, clearPending, type PendingCheck } from './pending-checks.js';
import { createUnfinishedError } from './promises.js';
import { pointAtCaller, stepCall, stepInto, type Outcome, type Position } from './steps.js';
import { POSITION, unwrapArguments } from './unwrap.js';

type Wrap = (outcome: Outcome, caller: Caller) => unknown;

/** The traps of a chain that waits for a promise. It takes each step once the one before it is done. */
class AsyncChainTraps implements ProxyHandler<() => void> {
  readonly #outcome: Promise<Position | PlainValue>;
  readonly #name: string;
  readonly #site: CallSite;
  readonly #wrap: Wrap;
  readonly #pending: PendingCheck;
  #isAwaited = false;

  constructor(outcome: Promise<Position | PlainValue>, name: string, site: CallSite, wrap: Wrap) {
    this.#outcome = outcome;
    this.#name = name;
    this.#site = site;
    this.#wrap = wrap;
    // A failure reaches whoever awaits the chain. If nobody does, the end of the test says so.
    outcome.catch(() => {});
    this.#pending = addPending('omission', () => this.#createLostResult());
  }

  get(_target: unknown, name: string | symbol): unknown {
    if (name === POSITION) throw this.#createMisuse('passed as an argument');
    if (name === 'then' || name === 'catch' || name === 'finally') {
      return (...callbacks: unknown[]) => {
        this.#isAwaited = true;
        // Whoever awaits the chain may be a callback that the test does not wait for.
        const finished = this.#outcome.finally(() => clearPending(this.#pending));
        const result = finished.then((outcome) => this.#wrap(outcome, this.#site));
        return Reflect.apply(result[name], result, callbacks);
      };
    }
    if (typeof name === 'symbol' || PROTOCOL_NAMES.has(name) || name === 'constructor') return undefined;
    const site = new CallSite(AsyncChainTraps.prototype.get);
    return this.#continue(name, site, (position) => stepInto(position, name, site));
  }

  apply(_target: unknown, _self: unknown, args: unknown[]): unknown {
    const site = new CallSite(AsyncChainTraps.prototype.apply, this.#name === 'declare' ? 'position' : 'stack');
    clearPending(this.#pending);
    const values = unwrapArguments(this.#name, args, site);
    return this.#continue(this.#name, site, (position) => stepCall(position, values, site));
  }

  has(_target: unknown, name: string | symbol): boolean {
    return name === POSITION;
  }

  set(): never {
    throw this.#createMisuse('assigned to');
  }

  deleteProperty(): never {
    throw this.#createMisuse('deleted from');
  }

  #createLostResult(): Error {
    const subject = `The async assertion that ends in "${this.#name}"`;
    if (this.#isAwaited) return createUnfinishedError(subject, this.#site);
    const heading = `${subject} was not awaited, so its result was lost.`;
    return createFailure([heading, 'Put await before the chain, or return it from the test.'], this.#site);
  }

  #continue(name: string, site: CallSite, step: (position: Position) => Outcome): unknown {
    clearPending(this.#pending);
    const next = this.#outcome.then(async (before) => {
      try {
        if (before instanceof PlainValue) throw this.#createMisuse('continued after it has given a plain value');
        const outcome = step(before);
        return outcome instanceof AsyncStep ? await outcome.link : outcome;
      } catch (error) {
        throw pointAtCaller(error, site);
      }
    });
    return new Proxy(() => {}, new AsyncChainTraps(next, name, site, this.#wrap));
  }

  #createMisuse(use: string): UnprivateError {
    clearPending(this.#pending);
    return new UnprivateError(`A chain that waits for a promise cannot be ${use}.`, { hint: 'Await it first.' });
  }
}

/** @param name - The assertion or chain method that began the wait. */
export function startAsyncChain({ link }: AsyncStep, name: string, site: CallSite, wrap: Wrap): unknown {
  return new Proxy(() => {}, new AsyncChainTraps(link, name, site, wrap));
}
