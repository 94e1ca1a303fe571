import { equalTo } from 'unprivate';

export const equals = (actual, expected) => equalTo(expected).matches(actual);

/** The text that a failure shows for a value. */
export const print = (value) => String(equalTo(value)).replace('is equal to ', '');

export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
}

/** The transformer does not see into a string. */
export const Foreign = new Function('return class Foreign { #secret; #m() {} constructor(s) { this.#secret = s; } }')();
