import assert from 'node:assert/strict';
import fs from 'node:fs';
import { inspect } from 'node:util';
import { constraints, finishTest, that } from 'unprivate';
import { Cart, fails, Item } from './support.js';

async function catchError(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  assert.fail('It passed.');
}

function readTopLine({ stack }) {
  const [, file, line] = /^\s+at (?:.*\()?(.*?):(\d+):\d+/m.exec(stack);
  return fs.readFileSync(file, 'utf8').split('\n')[line - 1];
}

describe('that(): failures', () => {
  afterEach(finishTest);

  it('gives the path, the expectation and the actual value', () => {
    const cart = that(new Cart());
    fails(
      () => cart.items[0].price.isEqual(4),
      'Failed asserting that Cart.#items[0].#price is equal to 4.\n  Actual: 3',
    );
    fails(
      () => cart.total(1, 2).isNotBetween(1, 9),
      /^Failed asserting that Cart\.#total\(1, 2\) is not between 1 and 9\./,
    );
    fails(() => that({ 'a b': [1, 'x'] })['a b'].eachIsInt(), /Object\['a b'\]\[1\] is an integer\.\n {2}Actual: 'x'/);
  });

  const order = (change = {}) => ({ id: 1, lines: [{ sku: 'a', price: 3, ...change }], tags: new Map([['k', 1]]) });
  const differences = {
    'a wrong field': [order({ price: 4 }), 'Object.lines[0].price is equal to 4.\n  Actual: 3'],
    'a missing field': [order({ tax: 1 }), 'Object.lines[0].tax is equal to 1.\n  It is absent.'],
    'an extra field': [{ ...order(), lines: [{ sku: 'a' }] }, 'Object.lines[0].price is absent.\n  Actual: 3'],
    'a missing element': [
      { ...order(), lines: [...order().lines, 2] },
      'Object.lines[1] is equal to 2.\n  The length is 1, and should be 2.',
    ],
    'an entry': [{ ...order(), tags: new Map([['k', 2]]) }, "Object.tags.get('k') is equal to 2.\n  Actual: 1"],
    'a constraint': [order({ price: constraints.gt(3) }), 'Object.lines[0].price is greater than 3.\n  Actual: 3'],
    'a class': [
      { ...order(), tags: new Set() },
      "Object.tags is equal to Set(0) {}.\n  Actual: Map(1) { 'k' => 1 }\n  Its class is Map, and should be Set.",
    ],
  };
  for (const [name, [expected, message]] of Object.entries(differences)) {
    it(`leads with the path of ${name}, and prints nothing else`, () => {
      fails(() => that(order()).isEqual(expected), `Failed asserting that ${message}`);
    });
  }

  it('shows where two long texts part', () => {
    const text = (word) => `${'line\n'.repeat(100)}${word}${'.'.repeat(100)}`;
    fails(
      () => that(text('cat')).isEqual(text('cow')),
      /index 501, in line 101\.\n +Expected: .*cow.*\n +Actual: .*cat.*$/,
    );
  });

  it('does not blame what a tolerance or a subset allows', async () => {
    fails(() => that({ a: '1', b: 2 }).is({ a: 1, b: 3 }), 'Failed asserting that Object.b is 3.\n  Actual: 2');
    const { actual, expected } = await catchError(() => that(order()).subsetEquals({ id: 2 }));
    assert.deepEqual([actual, expected], [1, 2]);
  });

  it('gives the runner both values for its diff, with #fields', async () => {
    const { actual, expected } = await catchError(() => that(new Item(1)).isEqual(new Item(2)));
    assert.match(inspect(actual), /#price'?: 1/);
    assert.match(inspect(expected), /#price'?: 2/);
    const json = await catchError(() => that('{"a":1}').jsonMatchesArray({ a: 2 }));
    assert.deepEqual([json.actual, json.expected], [{ a: 1 }, { a: 2 }]);
  });

  it('keeps an exception as the cause', async () => {
    assert.ok((await catchError(() => that(new Cart()).add(-1).isNull())).cause instanceof RangeError);
    assert.ok(
      (await catchError(() => that(new Cart()).callable('add', -1).throws(TypeError))).cause instanceof RangeError,
    );
  });

  it('prints cyclic and huge values bounded', async () => {
    const huge = { text: 'x'.repeat(1e6), list: Array.from({ length: 1e5 }, (_, index) => index) };
    huge.self = huge;
    assert.ok((await catchError(() => that(huge).eachIsNull())).message.length < 8000);
    assert.ok((await catchError(() => that(huge.text).isNull())).message.length < 1000);
  });

  const actions = {
    failure: () => that(1).isNull(),
    misuse: () => that(1).isBetween(),
    misspelling: () => that(1).isNul(),
    assignment: () => (that(new Cart()).nothing = 1),
    'late failure': () => that(Promise.resolve(1)).resolves.isNull(),
    'late callable': () => that(async () => {}).throws(),
    'wrong ending': () => that(Promise.resolve(1)).rejects,
    'pending check': () => (that(new Cart()).add(-1), finishTest()),
  };
  for (const [name, action] of Object.entries(actions)) {
    it(`has the user's line as the top frame of a ${name}`, async () => {
      assert.match(readTopLine(await catchError(action)), new RegExp(`^ +'?${name}'?: `));
    });
  }
});
