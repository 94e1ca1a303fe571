// Compares verdicts with those of Node's assert and of Chai, on generated values.
import assert from 'node:assert/strict';
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { constraints } from 'unprivate';

class Point {
  constructor(public x) {}
}

const primitive = fc.constantFrom(null, undefined, true, 0, -0, 1, 1.5, NaN, Infinity, 1n, '', 'a', 'ab', '1');

/** Values that the three agree on. The table at the end has the others. */
const { value, list } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    primitive,
    fc.nat(1).map((time) => new Date(time)),
    fc.constantFrom('', 'g').map((flags) => new RegExp('a', flags)),
    fc.constantFrom('a', 'b').map((text) => Buffer.from(text)),
    fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { maxKeys: 2, noNullPrototype: true }),
    tie('list'),
    fc.uniqueArray(fc.nat(2)).map((items) => new Set(items)),
    tie('value').map((item) => new Map([['k', item]])),
    tie('value').map((x) => new Point(x)),
  ),
  list: fc.array(tie('value'), { maxLength: 3 }),
}));

const anyPair = fc.oneof(fc.tuple(value, value), fc.clone(value, 2), fc.tuple(primitive, primitive));
const listAndItem = fc.oneof(
  fc.tuple(list, value),
  fc.clone(list, 2).map(([items, copies]) => [items, copies[0]]),
);
const twoLists = fc.oneof(
  fc.tuple(list, list),
  fc.clone(list, 2).map(([items, copies]) => [items, copies.reverse()]),
);
const number = fc.integer({ min: -4, max: 4 }).map((half) => half / 2);
const text = fc.string({ unit: fc.constantFrom('a', 'b', '😀'), maxLength: 3 });
const sized = fc.oneof(
  text,
  list,
  fc.uniqueArray(fc.nat(2)).map((items) => new Set(items)),
);
const record = fc.dictionary(fc.constantFrom('a', 'b'), primitive, { noNullPrototype: true });

/** Our constraint, pairs of a value and an argument, and the same assertion in Chai. */
const TABLE = [
  ['isEqual', anyPair, (to, expected) => to.eql(expected)],
  ['containsEqual', listAndItem, (to, item) => to.deep.include(item)],
  ['contains', fc.tuple(text, text), (to, part) => to.include(part)],
  ['equalsCanonicalizing', twoLists, (to, items) => to.have.deep.members(items)],
  ['hasKey', fc.tuple(record, fc.constantFrom('a', 'b')), (to, key) => to.have.property(key)],
  ['count', fc.tuple(sized, fc.nat(3)), (to, count) => to.have.lengthOf(count)],
  ['gt', fc.tuple(number, number), (to, limit) => to.be.above(limit)],
  ['lte', fc.tuple(number, number), (to, limit) => to.be.at.most(limit)],
  ['matches', fc.tuple(text, fc.constantFrom(/^a/, /b$/, /^.$/u)), (to, pattern) => to.match(pattern)],
];

const RUN = { seed: Number(process.env.SEED ?? 1), numRuns: 100 };
const negate = (name) => `not${name[0].toUpperCase()}${name.slice(1)}`;
const judge = (name, actual, arg) => [name, negate(name)].map((one) => constraints[one](arg).matches(actual));

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch {
    return false;
  }
}

describe('verdicts beside those of other libraries', () => {
  let expect;
  before(async () => ({ expect } = await import('chai')));

  it("isEqual, as Node's isDeepStrictEqual", () => {
    const agrees = ([actual, expected]) => {
      const isEqual = isDeepStrictEqual(actual, expected);
      assert.deepEqual(judge('isEqual', actual, expected), [isEqual, !isEqual]);
    };
    fc.assert(fc.property(anyPair, agrees), RUN);
  });

  for (const [name, pairs, inChai] of TABLE) {
    it(`${name}, as in Chai`, () => {
      const agrees = ([actual, arg]) => {
        const theirs = passes(() => inChai(expect(actual).to, arg));
        assert.deepEqual(judge(name, actual, arg), [theirs, !theirs]);
      };
      fc.assert(fc.property(pairs, agrees), RUN);
    });
  }

  const [PASSES, FAILS, REFUSED] = [
    [true, false],
    [false, true],
    [false, false],
  ];
  const differences = [
    ['isEqual', new Date(NaN), new Date(NaN), PASSES, 'NaN is NaN, which Node 20 and Jest deny of dates'],
    ['isEqual', new Uint8Array(1), Buffer.alloc(1), FAILS, 'Chai ignores the class'],
    ['isEqual', new Error('a', { cause: 1 }), new Error('a'), FAILS, 'Chai and Jest may overlook a cause'],
    ['isSame', -0, 0, FAILS, 'Chai uses ==='],
    ['contains', Buffer.from('ab'), 'a', PASSES, 'Chai and Jest see only numbers'],
    ['contains', { a: 1 }, { a: 1 }, FAILS, "Chai's include is our subsetEquals"],
    ['contains', '1', 1, REFUSED, 'Chai turns the needle into text'],
    ['matches', ['a'], /a/, REFUSED, 'Chai turns the value into text'],
    ['gt', NaN, 0, REFUSED, 'Chai and Jest pass with not'],
    ['hasKey', 1, 'a', REFUSED, 'Chai and Jest pass with not'],
    ['subsetEquals', [1, 2], [1], PASSES, 'Jest wants arrays of one length'],
  ];
  for (const [name, actual, arg, verdict, why] of differences) {
    it(`${name}(${inspect(arg).split('\n')[0]}) differs on purpose: ${why}`, () => {
      assert.deepEqual(judge(name, actual, arg), verdict);
    });
  }
});
