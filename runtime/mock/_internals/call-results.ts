import { equalTo } from '../../compare/constraint.js';
import { ArgumentIndex } from './argument-index.js';

/** What the calls of one function have returned: one result for equal arguments. */
export class CallResults<Result> {
  readonly #index = new ArgumentIndex<{ args: unknown[]; result: Result }[]>();

  /** @param create - Gets the arguments without those at the end that are `undefined`. */
  require(given: readonly unknown[], create: (args: unknown[]) => Result): Result {
    const args = given.slice(0, given.findLastIndex((arg) => arg !== undefined) + 1);
    const similar = this.#index.require(args, () => []);
    const known = similar.find((earlier) => equalTo(earlier.args).matches(args));
    if (known) return known.result;
    const result = create(args);
    similar.push({ args, result });
    return result;
  }
}
