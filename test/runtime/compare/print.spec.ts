import assert from 'node:assert/strict';
import { anything, createMock } from 'unprivate';
import { Foreign, Money, print } from './support.js';

describe('print', () => {
  const cyclic = { name: 'a' };
  cyclic.self = cyclic;
  const mock = createMock(class Cart {});
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();

  const cases = [
    [[1, -0, 2n, 'a\n\0', null, Symbol('s')], "[ 1, -0, 2n, 'a\\n\\x00', null, Symbol(s) ]"],
    [{ 'a-b': 1, '#quoted': 2, [Symbol('s')]: 3 }, "{ 'a-b': 1, '#quoted': 2, [Symbol(s)]: 3 }"],
    [new Money(new Foreign('x')), "Money { #cents: Foreign { #secret: 'x' } }"],
    [new Map([[1, new Set([2])]]), 'Map(1) { 1 => Set(1) { 2 } }'],
    [[new Date(0), new Date(NaN), /a/g], '[ 1970-01-01T00:00:00.000Z, Invalid Date, /a/g ]'],
    [new TypeError('no', { cause: 1 }), "TypeError('no') { cause: 1 }"],
    [
      [Buffer.from('a'), Object('b'), new URL('https://a.example')],
      "[ Buffer(1) [ 97 ], String('b'), URL('https://a.example/') ]",
    ],
    [[Money, print, Promise.resolve(), Array(1)], '[ [class Money], [Function: print], [Promise], [ <empty> ] ]'],
    [cyclic, "<ref *1> { name: 'a', self: [Circular *1] }"],
    [[mock, anything(), revoked], '[ [Mock Cart], <is anything>, [unreadable] ]'],
    [{ a: 'a'.repeat(40), b: ['b'.repeat(40)] }, `{\n  a: '${'a'.repeat(40)}',\n  b: [ '${'b'.repeat(40)}' ]\n}`],
  ];
  for (const [value, text] of cases) it(`writes ${text.split('\n')[0]}`, () => assert.equal(print(value), text));

  it('runs none of the code of a value', () => {
    let runs = 0;
    class Trap extends Error {
      get name() {
        return `${runs++}`;
      }
      get [Symbol.toStringTag]() {
        return `${runs++}`;
      }
      [Symbol.for('nodejs.util.inspect.custom')]() {
        runs++;
      }
    }
    const error = new Trap('m');
    runs = 0;
    const text = print({
      get a() {
        return runs++;
      },
      error,
    });
    assert.deepEqual([text, runs], ["{ a: [Getter], error: Trap('m') }", 0]);
  });

  it('does not use an iterator up', () => {
    const iterator = new Set([1]).values();
    assert.deepEqual([print(iterator), [...iterator]], ['[Set Iterator] { 1 }', [1]]);
  });

  it('elides the middle of a long text', () => {
    assert.match(print(`start${'-'.repeat(1000)}end`), /^'start-+' … 608 more characters … '-+end'$/);
  });

  it('bounds what is huge', () => {
    const wide = (inner) => Array(1000).fill(inner);
    const deep = Array.from({ length: 20_000 }).reduce((inner) => ({ inner }), {});
    for (const value of [
      wide(wide(wide('x'.repeat(1e6)))),
      deep,
      Buffer.alloc(1e7),
      Array(2 ** 32 - 1),
      Symbol('s'.repeat(1e5)),
    ]) {
      assert.ok(print(value).length < 5000);
    }
    assert.match(print(wide(1)), /… 950 more/);
  });
});
