import assert from 'node:assert/strict';
import sinon from 'sinon';
import { anything, constraints, createMock, equalTo, finishTest, that } from 'unprivate';
import { fails } from '../that/support.js';

/** Has the form of the asymmetric matchers of Jest and Vitest. */
class Above {
  $$typeof = Symbol.for('jest.asymmetricMatcher');
  constructor(readonly sample) {}
  asymmetricMatch(actual) {
    if (typeof actual !== 'number') throw new TypeError('not a number');
    return actual > this.sample;
  }
  toString() {
    return 'Above';
  }
}

describe("other libraries' matchers", () => {
  afterEach(finishTest);

  it('are evaluated at any depth of an expected value', () => {
    that({ id: 7, tags: new Set(['a']) }).isEqual({ id: new Above(6), tags: new Set([sinon.match.string]) });
    that([2])
      .isEqual([{ asymmetricMatch: (n) => n === 2 }])
      .isNotEqual([{ asymmetricMatch: () => false }]);
    that(7).is(sinon.match.number.and(sinon.match(7)));
    that([{ a: 1, b: 2 }]).contains(sinon.match({ a: 1 }));
    that(() => assert.fail('no')).throws(sinon.match.has('message', 'no'));
    fails(() => that({ id: 7 }).isEqual({ id: new Above(7) }), /Object\.id matches Above 7\.\n {2}Actual: 7/);
    fails(() => that([1]).subsetEquals([sinon.match.string]), /Array\[0\] matches typeOf\("string"\)/);
  });

  it('pass their exceptions on', () => {
    assert.throws(() => that('a').isNotEqual(new Above(1)), /not a number/);
  });

  it('are not found in a mock, whichever library made it', () => {
    const answersAll = new Proxy(new (class Auto {})(), {
      get: (_, key) => (typeof key === 'string' ? () => true : undefined),
    });
    for (const value of [
      createMock(),
      createMock(Above),
      answersAll,
      { asymmetricMatch: sinon.stub().returns(true) },
      { test: () => true, message: 'a' },
    ]) {
      assert.equal(equalTo([value]).matches([1]), false);
    }
  });

  it('can hold a constraint, which answers to their protocol', () => {
    const { $$typeof } = new Above(0);
    assert.equal(anything().$$typeof, $$typeof);
    assert.deepEqual(
      [1, 'a'].map((value) => constraints.isInt().asymmetricMatch(value)),
      [true, false],
    );
  });
});
