import { PROBES } from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { createFailure } from './failure.js';
import { Later, Raw } from './link.js';
import { leave, tie, type LooseEnd } from './loose-ends.js';
import { Site, type Origin } from './site.js';
import { blame, stepCall, stepInto, type Outcome, type Position } from './steps.js';
import { POSITION, unwrapArguments } from './unwrap.js';

type Present = (outcome: Outcome, origin: Origin) => unknown;

/** The traps of a chain that waits for a promise. It takes each step once the one before it is done. */
class Pending implements ProxyHandler<() => void>, LooseEnd {
  readonly #outcome: Promise<Position | Raw>;
  readonly #name: string;
  readonly #site: Site;
  readonly #present: Present;

  constructor(outcome: Promise<Position | Raw>, name: string, site: Site, present: Present) {
    this.#outcome = outcome;
    this.#name = name;
    this.#site = site;
    this.#present = present;
    // A failure reaches whoever awaits the chain. If nobody does, the end of the test says so.
    outcome.catch(() => {});
    leave(this);
  }

  get(_target: unknown, name: string | symbol): unknown {
    if (name === POSITION) throw this.#createMisuse('passed as an argument');
    if (name === 'then' || name === 'catch' || name === 'finally') {
      return (...callbacks: unknown[]) => {
        tie(this);
        const result = this.#outcome.then((outcome) => this.#present(outcome, this.#site));
        return Reflect.apply(result[name], result, callbacks);
      };
    }
    if (typeof name === 'symbol' || PROBES.has(name) || name === 'constructor') return undefined;
    const site = new Site(Pending.prototype.get);
    return this.#continue(name, site, (position) => stepInto(position, name, site));
  }

  apply(_target: unknown, _self: unknown, args: unknown[]): unknown {
    const site = new Site(Pending.prototype.apply, this.#name === 'declare');
    tie(this);
    const values = unwrapArguments(this.#name, args, site);
    return this.#continue(this.#name, site, (position) => stepCall(position, values, site));
  }

  set(): never {
    throw this.#createMisuse('assigned to');
  }

  deleteProperty(): never {
    throw this.#createMisuse('deleted from');
  }

  toError(): Error {
    const heading = `The async assertion that ends in "${this.#name}" was not awaited, so its result was lost.`;
    return createFailure([heading, 'Put await before the chain, or return it from the test.'], this.#site);
  }

  #continue(name: string, site: Site, step: (position: Position) => Outcome): unknown {
    tie(this);
    const next = this.#outcome.then(async (before) => {
      try {
        if (before instanceof Raw) throw this.#createMisuse('continued after it has given a plain value');
        const outcome = step(before);
        return outcome instanceof Later ? await outcome.link : outcome;
      } catch (error) {
        throw blame(error, site);
      }
    });
    return new Proxy(() => {}, new Pending(next, name, site, this.#present));
  }

  #createMisuse(use: string): UnprivateError {
    tie(this);
    return new UnprivateError(`A chain that waits for a promise cannot be ${use}.`, { hint: 'Await it first.' });
  }
}

/** @param name - The word that began the wait. */
export function startPending({ link }: Later, name: string, site: Site, present: Present): unknown {
  return new Proxy(() => {}, new Pending(link, name, site, present));
}
