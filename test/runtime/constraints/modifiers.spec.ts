import assert from 'node:assert/strict';
import fc from 'fast-check';
import { constraints, defineConstraints, finalize, finishTest, that } from 'unprivate';
import { fails, hushed, refuses } from '../that/support.js';

describe('constraints: modifiers', () => {
  afterEach(finishTest);

  it('asserts on each value, and on any or all candidates', () => {
    that([1, 2, 3]).eachGreaterThan(0);
    that('hello world').stringContainsAny(['hello', 'absent']).stringContainsAny(['HELLO', 'absent'], true);
    that('hello world').stringContainsAll(['hello', 'world']);
    fails(() => that('hello').stringContainsAll(['hello', 'world']), /'hello' contains 'world'/);
    fails(() => that(new Map([['k', 0]])).eachGt(0), /Map\.get\('k'\) is greater than 0/);
    fails(() => that({ k: 0 }).eachGt(0), /Object\.k is greater than 0/);
    fails(() => that(1).isNotEqualAll([that(1)]));
    fails(() => that(5).eachGt(0), /It is not an array/);
    fails(() => that(Array.from({ length: 2 })).eachIsInt());
  });

  it('nests as each(Any or All(Not)) for built-in, alias and custom constraints', () => {
    finalize(defineConstraints({ atLeast: 'gte', reaches: (a, b) => a >= b, meets: ['gt', 'isEqual'] }));
    const numbers = (minLength) => fc.array(fc.integer({ min: 0, max: 4 }), { minLength, maxLength: 3 });
    const bases = fc.constantFrom('Gte', 'AtLeast', 'Reaches', 'Meets');
    const property = fc.property(
      bases,
      fc.boolean(),
      fc.boolean(),
      numbers(0),
      numbers(1),
      (base, not, any, values, limits) => {
        const expected = values.every((value) => limits[any ? 'some' : 'every']((limit) => value >= limit !== not));
        assert.equal(
          constraints[`each${not ? 'Not' : ''}${base}${any ? 'Any' : 'All'}`](limits).matches(values),
          expected,
        );
      },
    );
    hushed(() => fc.assert(property, { seed: 1, numRuns: 500 }));
  });

  it('reads Not in any place, and says it in the failure', () => {
    that('a').isNotEqual('b').notIsEqual('b').isEqualNot('b').prefixIsNot('b').stringNotContains('b').fileNotExists();
    fails(() => that('a').stringNotContains('a'), /does not contain 'a'/);
    fails(() => that({ a: 1 }).notHasKey('a'), /does not have the key 'a'/);
    fails(
      () => that(1).notLogicalOr(constraints.isInt(), constraints.isNull()),
      /does not meet \(is an integer or is null\)/,
    );
  });

  it('keeps the values of an iterator for the next assertion, and stops an endless one', () => {
    fails(() => that([1, 2].values()).count(2).eachIsString());
    const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) };
    refuses(() => that(endless).eachIsInt(), /may never end/);
  });
});
