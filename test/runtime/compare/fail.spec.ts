import assert from 'node:assert/strict';
import { anything, Constraint, createMock, finishTest, identicalTo, rewriteProperty, satisfies, that } from 'unprivate';
import { Money } from './support.js';

function failure(action) {
  try {
    action();
  } catch (error) {
    assert.ok(error instanceof assert.AssertionError, error);
    return error;
  }
  assert.fail('It did not fail.');
}
const mismatch = (actual, expected) =>
  failure(() => (expected instanceof Constraint ? that(actual).eval(expected) : that(actual).isEqual(expected)));
const asJson = (value) => JSON.parse(JSON.stringify(value));

describe('failures', () => {
  afterEach(finishTest);

  it('name the subject, what was expected and what was there', () => {
    that([1]).isEqual([anything()]);
    assert.equal(mismatch(1, '1').message, "Failed asserting that 1 is equal to '1'.");
  });

  it('start at the line of the caller', () => {
    const { stack } = failure(function user() {
      that(1).isEqual(2);
    });
    assert.match(stack.match(/^ +at .*/m)[0], /at user .*fail\.spec/);
  });

  it('carry the very values if nothing in them is hidden', () => {
    const [actual, expected] = [{ a: new Map() }, new Error('b')];
    const error = mismatch(actual, expected);
    assert.ok(error.actual === actual && error.expected === expected);
  });

  it('show #fields as properties, inside collections too', () => {
    const error = mismatch(new Set([new Money(1)]), new Set([new Money(2)]));
    assert.deepEqual(
      asJson([error.actual, error.expected]),
      [1, 2].map((n) => ({ '[[Entries]]': [{ '#cents': n }] })),
    );
    assert.equal(error.actual['[[Entries]]'][0].constructor.name, 'Money');
  });

  it('show a constraint only where it is not met, and a mock by its label', () => {
    const mock = createMock(class Cart {});
    const odd = satisfies((n) => n % 2, 'is odd');
    assert.deepEqual(mismatch([1, 2, mock], [odd, odd, mock]).expected, [1, '<is odd>', '[Mock Cart]']);
  });

  it('keep cycles', () => {
    const list = [];
    list.push(new Money(list));
    const { actual } = mismatch(list, []);
    assert.equal(actual[0]['#cents'], actual);
  });

  it('ask for no diff where no value was expected', () => {
    const error = mismatch(
      1,
      satisfies(() => false),
    );
    assert.deepEqual([error.operator, error.actual, error.expected], ['fail', 1, undefined]);
  });

  it('say where values differ that print alike', () => {
    const long = (last) => [...Array(500).keys(), last];
    assert.match(mismatch(long('a'), long('b')).message, /Array\[500\] is equal to 'b'\.\n {2}Actual: 'a'/);
    assert.match(mismatch({}, identicalTo({})).message, /equal, but not the same object/);
    assert.match(mismatch([() => {}], [() => {}]).message, /equal only to itself/);
  });

  it('hold a diff under node:test, which has none', () => {
    rewriteProperty(process.env, 'NODE_TEST_CONTEXT', () => 'child-v8');
    const make = (n) => ({ text: 'a'.repeat(60), price: new Money(n) });
    assert.match(mismatch(make(1), make(2)).message, /\+ actual - expected[^]*- +'#cents': 2\n\+ +'#cents': 1/);
  });
});
