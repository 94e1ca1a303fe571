import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { readExpected, readForbidden, refuseMistakenMatchers } from '../read-expected.js';
import type { Expectation } from '../types.js';
import { ArgumentList, type ExpectedCall } from './expected-call.js';

/** Implements {@link Expectation}, without its type parameters. */
export class ExpectationBuilder implements Record<keyof Expectation, unknown> {
  readonly #expected: ExpectedCall;
  readonly #mock: object;
  readonly #confirmFunction: (() => void) | undefined;

  /** @param confirmFunction - For an expectation of the mock itself. It throws if the mock is no function. */
  constructor(expected: ExpectedCall, mock: object, confirmFunction?: () => void) {
    this.#expected = expected;
    this.#mock = mock;
    this.#confirmFunction = confirmFunction;
  }

  withAnyArguments(): this {
    return this.#confirm();
  }

  with(...args: unknown[]): this {
    return this.#setLists([args], false);
  }

  withConsecutive(...lists: unknown[]): this {
    if (lists.length === 0 || !lists.every((list) => Array.isArray(list))) {
      throw new UnprivateError(
        `withConsecutive() takes one array of arguments for each call, but got ${print(lists)}.`,
        {
          hint: "Write withConsecutive(['first'], ['second']).",
        },
      );
    }
    const { count, log } = this.#expected;
    if (lists.length < count.least || lists.length > count.most) {
      const says = `${log.label} is expected ${count.toString()}`;
      throw new UnprivateError(`${says}, but withConsecutive() lists the arguments of ${lists.length}.`, {
        hint: `Give one array for each call, or write exactly(${lists.length}).`,
      });
    }
    return this.#setLists(lists, true);
  }

  willReturn(...values: unknown[]): this {
    return this.#setAnswers(atLeastOne(values).map((value) => () => value));
  }

  willReturnSelf(): this {
    return this.willReturn(this.#mock);
  }

  willReturnCallback(callback: unknown): this {
    if (typeof callback === 'function') return this.#setAnswers([callback]);
    throw new UnprivateError(`willReturnCallback() takes a function, but got ${print(callback)}.`, {
      hint: 'For a fixed result, use willReturn().',
    });
  }

  willThrow(error: unknown): this {
    return this.willReturnCallback(() => {
      throw error;
    });
  }

  willResolve(...values: unknown[]): this {
    return this.#setAnswers(atLeastOne(values).map((value) => () => Promise.resolve(value)));
  }

  willReject(error: unknown): this {
    return this.#setAnswers([() => Promise.reject(error)]);
  }

  #setLists(lists: readonly unknown[][], isConsecutive: boolean): this {
    if (this.#expected.lists) {
      throw new UnprivateError(`This expectation of ${this.#expected.log.label} already has its arguments.`, {
        hint: 'For other arguments, use withConsecutive() or a second expects().',
      });
    }
    refuseMistakenMatchers(lists);
    const read = this.#expected.isNever ? readForbidden : readExpected;
    this.#expected.lists = lists.map((list) => new ArgumentList(list, read));
    this.#expected.isConsecutive = isConsecutive;
    return this.#confirm();
  }

  #setAnswers(answers: readonly Function[]): this {
    if (this.#expected.answers.length > 0) {
      throw new UnprivateError(`This expectation of ${this.#expected.log.label} already has its answer.`, {
        hint: 'For a different answer to each call, use willReturn(first, second) or a second expects().',
      });
    }
    this.#expected.answers = answers;
    return this.#confirm();
  }

  /** Arguments or an answer show that no `method()` was forgotten. */
  #confirm(): this {
    this.#confirmFunction?.();
    this.#expected.namesNoMethod = false;
    return this;
  }
}

function atLeastOne(values: unknown[]): unknown[] {
  return values.length > 0 ? values : [undefined];
}
