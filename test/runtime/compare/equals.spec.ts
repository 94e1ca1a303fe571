import assert from 'node:assert/strict';
import { createSecretKey } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { useFakeTimers } from 'sinon';
import { anything, Constraint, createMock, equalTo, identicalTo, satisfies } from 'unprivate';
import { equals, Foreign, Money } from './support.js';

const key = Symbol('key');

class Tip extends Money {
  #cents;
  constructor(outer, inner) {
    super(outer);
    this.#cents = inner;
  }
}
class Mixed extends Foreign {
  #own = 1;
}
class Tagged extends Map {
  #tag;
  constructor(tag, entries) {
    super(entries);
    this.#tag = tag;
  }
}
class Vector extends Float32Array {}
class Bus extends EventEmitter {}

describe('equals', () => {
  const makers = {
    'nested values': (n) => ({ a: [0, { b: n }] }),
    'symbol keys': (n) => ({ [key]: n }),
    'properties of arrays': (n) => Object.assign([], { n }),
    'lengths of sparse arrays': (n) => Object.assign([], { length: n * 1e9 }),
    '#fields': (n) => new Money({ n }),
    "a parent's #field of the same name": (n) => new Tip(n, 0),
    'accessor fields': (
      (Auto) => (n) =>
        Object.assign(new Auto(), { n })
    )(
      class {
        accessor n = 0;
      },
    ),
    '#fields of an untransformed class': (n) => new Foreign([BigInt(n)]),
    '#fields of an untransformed parent': (n) => new Mixed(n),
    '#fields of a Map': (n) => new Tagged(n, []),
    'entries of a subclass of Map': (n) => new Tagged(0, [[1, n]]),
    'keys of maps': (n) => new Map([[{ n }, 0]]),
    'values of maps': (n) => new Map([[{}, n]]),
    sets: (n) => new Set([0, { n }]),
    dates: (n) => new Date(n),
    patterns: (n) => new RegExp('a', n === 1 ? 'g' : 'i'),
    'messages of errors': (n) => new Error(`${n}`),
    'causes of errors': (n) => new Error('', { cause: n }),
    'aggregate errors': (n) => new AggregateError([n]),
    'DOM exceptions': (n) => new DOMException('', `Name${n}`),
    buffers: (n) => Buffer.from([n]),
    'properties of a subclass of a typed array': (n) => Object.assign(new Vector(2), { n }),
    'array buffers': (n) => Uint8Array.of(n).buffer,
    'data views': (n) => new DataView(Uint8Array.of(Math.random() * 255, n).buffer, 1),
    'properties of a typed array': (n) => Object.assign(Uint8Array.of(0), { n }),
    'properties of a large buffer': (n) => Object.assign(Buffer.alloc(2000), { n }),
    'properties of a long array': (n) => Object.assign(Array(2000).fill(0), { n }),
    'symbol keys in a long array': (n) => Array.from({ length: 2000 }, () => ({ a: 1, [key]: n })),
    '#fields in a long array': (n) => Array.from({ length: 2000 }, () => Object.assign(new Money(n), { a: 1 })),
    'positions of patterns': (n) => Object.assign(/a/g, { lastIndex: n }),
    'boxed values': (n) => Object(n),
    URLs: (n) => new URL(`https://example.com/${n}`),
    'search parameters': (n) => new URLSearchParams({ n }),
    headers: (n) => new Headers({ n }),
    emitters: (n) => Object.assign(new Bus(), { n }),
    'proxies of plain objects': (n) => new Proxy({ n }, {}),
  };
  for (const [name, make] of Object.entries(makers)) {
    it(`compares ${name}`, () => assert.deepEqual([equals(make(1), make(1)), equals(make(1), make(2))], [true, false]));
  }

  it('never coerces', () => {
    const values = [0, -0, '0', '', 0n, false, null, undefined, NaN, [], {}, Object(0), [undefined], Array(1)];
    values.push(
      { a: undefined },
      { b: undefined },
      Object.create(null),
      new Uint8Array(0),
      new Int8Array(0),
      Buffer.alloc(0),
      (function () {
        return arguments;
      })(),
      Object.create(Array.prototype),
      Object.setPrototypeOf(new Int8Array(0), Uint8Array.prototype),
      Object.setPrototypeOf(new Error(), null),
    );
    for (const [i, a] of values.entries()) for (const [j, b] of values.entries()) assert.equal(equals(a, b), i === j);
  });

  it('tells classes apart, even of one name', () => {
    const make = () => new (class Same {})();
    assert.equal(equals(make(), make()), false);
  });

  it('takes what it cannot look into as equal only to itself', () => {
    const sealed = [
      () => Promise.resolve(),
      () => new WeakMap(),
      () => new WeakRef(Money),
      () => () => {},
      () => [].values(),
      () => new Blob([]),
      () => new Response(),
      () => new Intl.NumberFormat(),
      () => createSecretKey(Buffer.from('a')),
      () => Object.create(Date.prototype),
      () => new Proxy(new Money(1), {}),
    ];
    for (const make of sealed) {
      const value = make();
      assert.deepEqual([equals([value], [value]), equals(value, make())], [true, false], String(make));
    }
  });

  it("accepts another realm's built-ins", () => {
    const source = '({ list: [new Map([[1, new Set([2])]]), new Date(1), /a/, new TypeError("a"), Uint8Array.of(1)] })';
    assert.equal(equals(runInNewContext(source), new Function(`return ${source}`)()), true);
    assert.equal(equals(runInNewContext('new TypeError("a")'), new RangeError('a')), false);
  });

  it('takes a date of fake timers for a date', () => {
    const real = new Date(5);
    const clock = useFakeTimers({ now: 5, toFake: ['Date'] });
    const fake = new Date();
    clock.restore();
    assert.deepEqual([equals(fake, real), equals(fake, new Date(6))], [true, false]);
  });

  it('follows cycles, long chains and shared parts', () => {
    const ring = (last) => {
      const nodes = Array.from({ length: 20_000 }, () => ({ n: 0 }));
      nodes.forEach((node, index) => (node.next = nodes[index + 1] ?? nodes[0]));
      nodes.at(-1).n = last;
      return nodes[0];
    };
    assert.deepEqual([equals(ring(1), ring(1)), equals(ring(1), ring(2))], [true, false]);
    const doubling = () => Array.from({ length: 60 }).reduce((inner) => [inner, inner], []);
    assert.equal(equals(doubling(), doubling()), true);
    const holdingItself = (n) => ((set) => set.add({ set, n }))(new Set());
    assert.deepEqual(
      [equals(holdingItself(1), holdingItself(1)), equals(holdingItself(1), holdingItself(2))],
      [true, false],
    );
  });

  it('tells a cycle from the same cycle entered one step early', () => {
    const loop = () => ((node) => Object.assign(node, { next: node }))({});
    const shared = loop();
    assert.deepEqual([equals(loop(), loop()), equals(loop(), { next: loop() })], [true, false]);
    assert.equal(equals(shared, { next: { next: shared } }), false);
    assert.equal(equals(shared, { next: { next: anything() } }), true);
  });

  it('forgets a failed attempt to pair members of a set', () => {
    const padding = () => Array.from({ length: 50 }, () => ({}));
    const [a1, a2, b1, b2] = [1, 2, 1, 2].map((n) => ({ n }));
    const actual = [{ again: a1 }, new Set([a1, a2]), ...padding()];
    assert.equal(equals(actual, [{ again: b2 }, new Set([b2, b1]), ...padding()]), false);
  });

  it("agrees with Node's strict equality on plain data", () => {
    const options = {
      withMap: true,
      withSet: true,
      withDate: true,
      withTypedArray: true,
      withBigInt: true,
      maxDepth: 3,
    };
    const narrow = fc.anything({
      withMap: true,
      withSet: true,
      maxKeys: 2,
      key: fc.constant('k'),
      values: [fc.boolean()],
    });
    const run = { seed: 1, numRuns: 300 };
    fc.assert(
      fc.property(fc.clone(fc.anything(options), 2), ([a, b]) => equals(a, b)),
      run,
    );
    fc.assert(
      fc.property(narrow, narrow, (a, b) => equals(a, b) === isDeepStrictEqual(a, b)),
      run,
    );
  });

  it('takes a mock as equal only to itself', () => {
    const make = () => createMock();
    const mock = make();
    assert.deepEqual([equals([mock], [mock]), equals(mock, make()), equals({}, mock)], [true, false, false]);
  });
});

describe('constraints', () => {
  const even = satisfies((n) => n % 2 === 0, 'is even');

  it('are evaluated anywhere in what is expected', () => {
    const wrap = (value) => ({ list: [new Map([['k', new Money(value)]])] });
    assert.deepEqual([equals(wrap(2), wrap(even)), equals(wrap(3), wrap(even))], [true, false]);
    assert.equal(equals({}, { missing: anything() }), false);
  });

  it('each get a member of a set to themselves', () => {
    assert.equal(equals(new Set([2, 3]), new Set([anything(), even])), true);
    assert.equal(equals(new Set([2, 3]), new Set([equalTo(2), even])), false);
  });

  it('are not looked for in the actual value, nor in look-alikes', () => {
    assert.equal(equals(anything(), 1), false);
    assert.equal(equals(1, { matches: () => true }), false);
    assert.equal(
      equals(1, () => true),
      false,
    );
  });

  it('describe themselves', () => {
    const all = [
      equalTo(new Money(3)),
      identicalTo('a'),
      satisfies(Array.isArray),
      satisfies((n) => n > 1),
      anything(),
    ];
    assert.deepEqual(all.map(String), [
      'is equal to Money { #cents: 3 }',
      "is identical to 'a'",
      'satisfies isArray',
      'satisfies (n) => n > 1',
      'is anything',
    ]);
    assert.equal(identicalTo({}).matches({}), false);
  });

  it('refuse an async predicate, and bad arguments', () => {
    assert.throws(() => satisfies(async () => false).matches(1), /returned a promise/);
    assert.throws(() => new Constraint(() => true), /needs a description and a function/);
    assert.throws(() => satisfies('is even'), /needs a description and a function/);
  });
});
