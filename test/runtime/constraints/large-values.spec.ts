import assert from 'node:assert/strict';
import fc from 'fast-check';
import { anything, constraints, finishTest, that } from 'unprivate';
import { fails, refuses } from '../that/support.js';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const nest = (wrap, leaf) => list(12_000, () => 0).reduce((inner) => wrap(inner), leaf);

describe('constraints: large values', () => {
  afterEach(finishTest);

  const wrappers = {
    is: (next) => ({ next }),
    subsetEquals: (next) => [next],
    equalsCanonicalizing: (next) => [0, next],
  };
  for (const [name, wrap] of Object.entries(wrappers)) {
    it(`${name}() goes deeper than the call stack`, () => {
      that(nest(wrap, 1))[name](nest(wrap, 1));
      fails(() => that(nest(wrap, 1))[name](nest(wrap, 2)));
    });
  }

  it('names a deep or late difference briefly, and hands the runner only that part', () => {
    fails(
      () => that(nest(wrappers.is, 1)).isEqual(nest(wrappers.is, 2)),
      /^[^\n]{80,200} is equal to 2\.\n {2}Actual: 1$/,
    );
    const numbers = list(30_000, (n) => n);
    assert.throws(() => that(numbers).isEqual(numbers.with(-1, -7)), {
      message: 'Failed asserting that Array[29999] is equal to -7.\n  Actual: 29999',
      actual: 29_999,
      expected: -7,
    });
  });

  // Trying each value against each other would exceed the limit on attempts, and be refused.
  it('matches many values in any order without trying all pairs', () => {
    const rows = list(4000, (id) => ({ id, name: `N${id}` }));
    const reversed = (map) => rows.map(map).reverse();
    that(rows).equalsCanonicalizing(reversed(({ id }) => ({ id, name: anything() })));
    that(rows).subsetEquals(
      reversed(({ id }) => ({ id })),
      true,
    );
    that(rows).is(
      reversed(({ id }) => ({ id: `${id}`, name: `n${id}` })),
      { canonicalize: true, ignoreCase: true },
    );
    that(rows.map(({ id }) => id)).is(
      reversed(({ id }) => id + 0.01),
      { canonicalize: true, delta: 0.1 },
    );
    that(new Set(rows)).isEqual(new Set(reversed((row) => ({ ...row }))));
    const bits = list(10_000, (n) => n % 2);
    fails(() => that(bits.with(0, 1)).equalsCanonicalizing(bits), /has a match for 0, 5000 times\.\n {2}Left over: 1/);
    that(list(10_000, String)).containsAll(list(10_000, String));
  });

  it('finds a pairing in any order whenever there is one', () => {
    const exists = (values, limits) =>
      values.toSorted((a, b) => a - b).every((value, index) => value >= limits.toSorted((a, b) => a - b)[index]);
    const pairs = fc.array(fc.tuple(fc.nat(9), fc.nat(6)), { maxLength: 14, size: 'max' });
    const property = fc.property(pairs, (both) => {
      const [values, limits] = [both.map(([value]) => value), both.map(([, limit]) => limit)];
      const constraint = constraints.equalsCanonicalizing(limits.map((limit) => constraints.gte(limit)));
      assert.equal(constraint.matches(values), exists(values, limits));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('counts graphemes across the pieces that it cuts a text into', () => {
    that('👨‍👩‍👧🇸🇪e\u0301'.repeat(200) + `a${'\u0301'.repeat(600)}`).stringLengthEquals(601, true);
  });

  it('refuses at a stated limit', () => {
    refuses(() => that(nest(wrappers.is, 1)).jsonPath('$..next'), /more than 500 levels/);
    refuses(() => that(Array(2 ** 32 - 1)).eachIsUndefined(), /the limit is 100,000,000/);
  });

  it('takes back what it assumed during a pairing that failed', () => {
    const chain = (end) => Array.from({ length: 40 }).reduce((next) => ({ next }), end);
    const [one, two] = [chain(1), chain(2)];
    const [actual, expected] = [
      new Set([{ part: one }, { part: chain(2) }]),
      new Set([{ part: two }, { part: chain(1) }]),
    ];
    that([actual, one])
      .isNotEqual([expected, two])
      .isEqual([expected, chain(1)]);
  });

  it('moves a subset on to another value, if a later one needs its partner', () => {
    const [both, one] = [{ a: 1, b: 1 }, { a: 1 }];
    that([both, one]).subsetEquals([{ a: 1 }, { b: 1 }], true);
    that([{ a: 1 }, { a: 1, b: 1 }]).notSubsetEquals([{ b: 1 }, { b: 1 }], true);
  });

  it('allows a rounding error only with is() or a delta', () => {
    that([0.1 + 0.2])
      .notEqualsCanonicalizing([0.3])
      .notSubsetEquals([0.3])
      .is([0.3])
      .isEqualWithDelta([0.3], 0);
  });
});
