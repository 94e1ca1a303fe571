import assert from 'node:assert/strict';
import {
  any,
  anything,
  createMock,
  equalTo,
  expects,
  finishTest,
  identicalTo,
  never,
  satisfies,
  verify,
} from 'unprivate';
import { fails } from './failures.js';

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
}

function accepts(expected, actual) {
  const mock = createMock();
  expects(mock, any())
    .method('run')
    .with(...expected);
  try {
    mock.run(...actual);
    return true;
  } catch {
    fails(() => verify(mock), /was not expected/);
    return false;
  }
}

describe('the arguments of an expected call', () => {
  afterEach(() => finishTest());

  it('are equal without coercion, #fields included', () => {
    assert.ok(accepts([{ price: new Money(1) }], [{ price: new Money(1) }]));
    assert.ok(!accepts([new Money(1)], [new Money(2)]));
    assert.ok(!accepts([1], ['1']));
  });

  it('are as many as listed, but for undefined ones', () => {
    assert.ok(!accepts([1], [1, 2]));
    assert.ok(!accepts([1, 2], [1]));
    assert.ok(accepts([1], [1, undefined]));
    assert.ok(accepts([1, undefined], [1]));
  });

  it('may be constraints, at any depth', () => {
    const list = [1];
    assert.ok(accepts([identicalTo(list), equalTo(list), { id: anything() }], [list, [1], { id: 7 }]));
    assert.ok(!accepts([identicalTo(list)], [[1]]));
  });

  it('may be a predicate, which must return true', () => {
    assert.ok(accepts([(n) => n > 1], [2]));
    assert.ok(!accepts([(n) => n > 1], [1]));
    assert.ok(!accepts([(text) => text.length], ['truthy']));
    assert.ok(!accepts([(text) => text.length > 0], [null]));
    assert.ok(!accepts([async () => true], [1]));
    assert.ok(!accepts([() => Promise.reject(new Error('must not go unhandled'))], [1]));
  });

  it('may be a predicate on the mock of an interface, though that is a function', () => {
    const logger = createMock();
    assert.ok(accepts([(actual) => actual === logger], [logger]));
    assert.ok(!accepts([(actual) => actual === logger], [createMock()]));
  });

  it('may be a callback, which is compared by identity and not called', () => {
    let calls = 0;
    const callback = () => ++calls > 0;
    assert.ok(accepts([callback], [callback]));
    assert.ok(!accepts([callback], [() => true]));
    assert.equal(calls, 0);
    assert.ok(accepts([satisfies((actual) => actual.length === 2)], [(_a, _b) => {}]));
  });

  it('may be a mock, a stub or a class, none of which is taken for a matcher', () => {
    const mock = createMock({ matches: () => true, asymmetricMatch: () => true });
    for (const value of [mock, mock.matches, createMock(Money), Money, Boolean]) {
      assert.ok(accepts([value], [value]));
      assert.ok(!accepts([value], [createMock(Money)]));
    }
  });

  it('are shown beside the expected ones', () => {
    const mock = createMock();
    expects(mock, any()).method('pay').with('Ann', new Money(1));
    fails(
      () => mock.pay('Ann', new Money(2)),
      [
        "mock.pay('Ann', Money { #cents: 2 }) was not expected.",
        "  Expected: mock.pay('Ann', Money { #cents: 1 })",
        '  Failed asserting that argument 2.#cents is equal to 1.',
        '    Actual: 2',
        '  Calls:',
        "    mock.pay('Ann', Money { #cents: 2 })",
      ].join('\n'),
    );
    assert.match(fails(() => verify(mock), /was not expected/).stack, /\}\)\n {4}at .*arguments\.spec/);
  });

  it('say how a bare function was read', () => {
    const mock = createMock();
    expects(mock, any())
      .method('on')
      .with((listener) => listener.length === 0);
    fails(() => mock.on(() => {}), /Two functions are compared by identity.*satisfies/);
    fails(() => verify(mock), /was not expected/);
  });

  it('are forbidden by never() if its predicate gives anything truthy', () => {
    for (const predicate of [(text) => text.match(/secret/), async () => true]) {
      const mock = createMock();
      expects(mock, never()).method('log').with(predicate);
      fails(() => mock.log('a secret'), /mock\.log/);
      fails(() => verify(mock), /mock\.log/);
    }
  });

  it('come in the order of withConsecutive(), and no further', () => {
    const mock = createMock();
    expects(mock, any()).method('log').withConsecutive(['start'], ['end']);
    fails(() => mock.log('end'), /Expected: mock.log\('start'\)/);
    mock.log('start');
    mock.log('end');
    fails(() => mock.log('end'), /Expected: no call after the 2 of withConsecutive/);
    fails(() => verify(mock), /Expected: mock.log\('start'\)/);
  });
});
