import path from 'node:path';

/** Equality and printing reach users through mocks, testers and `that()`. Here they are tested on their own. */
const load = (name) => require(path.join(path.dirname(require.resolve('unprivate')), 'compare', name));

export const { equals } = load('equals.js');
export const { print } = load('print.js');
export const { markOpaque } = load('opaque.js');
export const { fail, assertMatches } = load('fail.js');
export const { Constraint, anything, equalTo, identicalTo, satisfies, toConstraint } = load('constraint.js');

export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
}

/** The transformer does not see into a string. */
export const Foreign = new Function('return class Foreign { #secret; #m() {} constructor(s) { this.#secret = s; } }')();
