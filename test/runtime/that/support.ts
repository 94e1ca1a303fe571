import assert from 'node:assert/strict';
import { finishTest, UnprivateError } from 'unprivate';

function expecting(type, message) {
  return (error) => {
    assert.ok(error instanceof type, error.stack);
    if (typeof message === 'string') assert.equal(error.message, message);
    else if (message) assert.match(error.message, message);
    return true;
  };
}

/** The action fails a check. */
export function fails(action, message?) {
  assert.throws(action, expecting(assert.AssertionError, message));
}

export function failsLater(action, message?) {
  return assert.rejects(async () => action(), expecting(assert.AssertionError, message));
}

/** The action is refused as misuse. */
export function refuses(action, message?) {
  assert.throws(action, expecting(UnprivateError, message));
}

/** Runs an action with standard output and error held back, and returns what they got. */
export function hushed(action) {
  const written = { stdout: '', stderr: '' };
  for (const name of Object.keys(written)) process[name].write = (text) => Boolean((written[name] += text));
  try {
    action();
  } finally {
    for (const name of Object.keys(written)) delete process[name].write;
  }
  return written;
}

/** What the action, and the end of its test, report as risky. */
export function readRisks(action) {
  return hushed(() => (action(), finishTest())).stderr;
}

export class Item {
  #price;
  constructor(price) {
    this.#price = price;
  }
}

export class Cart {
  static #made = 0;
  #items = [new Item(3)];
  #count = 1;
  private owner = 'me';
  constructor(items?) {
    if (items === null) throw new TypeError('no items');
    Cart.#made++;
  }
  add(price) {
    if (price < 0) throw new RangeError('negative price');
    this.#count = this.#items.push(new Item(price));
    return this;
  }
  #total(tax = 0, tip = 0) {
    return this.#items.length * 3 + tax + tip;
  }
  get broken() {
    throw new Error('not ready');
  }
  isPaid() {
    return false;
  }
  async checkOut(paid) {
    await null;
    if (!paid) throw new Error('unpaid');
    return { receipt: 7 };
  }
}
