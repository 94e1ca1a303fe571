import assert from 'node:assert/strict';
import {
  anything,
  ClassExpectation,
  ClosurePropertyCase,
  ConstructorExceptionPropertyCase as Throws,
  DefaultPropertyCase,
  MaximalCaseGenerator,
  testDataObjects,
  TransformativePropertyCase,
} from 'unprivate';
import { fails, refuses } from '../mock/failures.js';

const check = (type, properties, generator?, options?) =>
  testDataObjects(ClassExpectation.create(type, properties, options), generator);

class Data {
  constructor(
    private text,
    private count,
    private list,
  ) {}
  getText() {
    return this.text;
  }
  getCount() {
    return this.count;
  }
  getList() {
    return this.list;
  }
  getTitle() {
    return this.text[0].toUpperCase() + this.text.slice(1);
  }
}

class Validated {
  constructor(
    readonly number = 0,
    readonly unit = 'm',
  ) {
    if (unit === '') throw new TypeError('Unit cannot be empty');
    if (number < 0) throw new RangeError('Number cannot be negative');
  }
}

describe('the data-object tester', () => {
  it('finds plain values in the getters', () => {
    const properties = {
      getText: ['hello', 'world'],
      getCount: [0, -1, Number.MAX_SAFE_INTEGER],
      getList: [
        ['a', 'b', 'c'],
        [1, 2, 3],
      ],
    };
    check(Data, properties);
    check(Data, properties, new MaximalCaseGenerator());
  });

  it('shows the arguments of the failing case', () => {
    const error = fails(
      () => check(Data, { getTitle: ['Hello', 'world'], getCount: [1] }),
      "Failed asserting that new Data('world', 1).getTitle() is equal to 'world'.\n  Actual: 'World'",
    );
    assert.deepEqual([error.actual, error.expected], ['World', 'world']);
    assert.ok(fails(() => check(Data, { getTitle: [null] }), /^new Data\(null\).getTitle\(\) threw TypeError/).cause);
    fails(() => check(Validated, { number: [-1] }), 'new Validated(-1) threw RangeError: Number cannot be negative');
  });

  it('leaves out the argument of a default case, in the middle too', () => {
    check(Validated, { number: [1, 10, new DefaultPropertyCase(0)] });
    check(Validated, { number: new DefaultPropertyCase(0), unit: ['km', new DefaultPropertyCase('m')] });
    fails(() => check(Validated, { number: new DefaultPropertyCase(1) }), /new Validated\(\).number is equal to 1/);
  });

  it('expects the constructor to throw', () => {
    const right = ['Number cannot be negative', /negative/g, RangeError, anything(), (error) => error.message !== ''];
    check(Validated, { number: [1, 10, ...right.map((expected) => new Throws(-1, expected))] });
    for (const wrong of ['negative', /positive/, TypeError, () => false]) {
      fails(
        () => check(Validated, { number: new Throws(-1, wrong) }),
        /threw RangeError: .*\n {2}Expected an error that/,
      );
    }
    fails(
      () => check(Validated, { number: new Throws(0, 'Zero') }),
      "new Validated(0) did not throw.\n  Expected an error that has the message 'Zero'.",
    );
  });

  it('accepts any of the errors of a row, but by default gives each a row of its own', () => {
    const unit = ['m', new Throws('', 'Unit cannot be empty')];
    check(Validated, { number: [1, new Throws(-1, RangeError)], unit }, new MaximalCaseGenerator());
    fails(() => check(Validated, { number: [1, new Throws(2, RangeError)], unit }), /new Validated\(2, 'm'\) did not/);
  });

  it('expects a changed value', () => {
    check(Data, {
      getTitle: [new TransformativePropertyCase('hello', 'Hello'), new TransformativePropertyCase('a', anything())],
    });
    fails(() => check(Data, { getTitle: new TransformativePropertyCase('a', 'a') }), /Actual: 'A'/);
  });

  it('asks a closure, which needs no list around it', () => {
    const hasAll = (output) => [1, 2, 3].every((item) => output.has(item));
    check(Data, { getText: new ClosurePropertyCase(new Set([1, 2, 3]), hasAll) });
    fails(() => check(Data, { getText: new ClosurePropertyCase(new Set([1]), hasAll) }), /satisfies hasAll/);
    refuses(() => check(Data, { getText: new ClosurePropertyCase(1, async () => false) }), /returned a promise/);
  });

  it('reads accessors, fields, #fields and arrow getters, and does not call a stored callback', () => {
    class Mixed {
      #a;
      #b;
      #e;
      private constructor(
        a,
        b,
        protected c,
        readonly getNext,
        e,
      ) {
        [this.#a, this.#b, this.#e] = [a, b, e];
      }
      get a() {
        return this.#a;
      }
      getE = () => this.#e;
    }
    check(Mixed, { a: [1], '#b': [2], c: [3], getNext: [() => assert.fail('called')], getE: [5] });
    fails(() => check(Mixed, { '#b': [2] }), /new Mixed\(2\).#b is equal to 2/);
  });

  it('passes one object of options', () => {
    class Link {
      #size;
      constructor(options) {
        const { url, active, size = 1, ...rest } = options;
        Object.assign(this, { url, active, ...rest });
        this.#size = size;
      }
      getURL() {
        return this.url;
      }
      isActive() {
        return this.active;
      }
    }
    check(Link, { '#size': [new DefaultPropertyCase(1), 2], getURL: ['a'], isActive: [true], isNew: [false] });
    check(Link, { getURL: ['a'] }, undefined, { optionsObject: true });
    fails(
      () => check(Link, { getURL: ['a'] }, undefined, { optionsObject: { getURL: 'href' } }),
      /new Link\(\{ href: 'a' \}\).getURL\(\)/,
    );
    check(Link, { url: new TransformativePropertyCase({ url: 'a' }, 'a'), size: new DefaultPropertyCase(1) });
  });

  it('fails for a missing getter, even if no object is ever made', () => {
    fails(() => check(Data, { getTxet: ['a'] }), /Data has no member "getTxet".\n {2}Did you mean "getText"/);
    fails(() => check(Validated, { getNumber: new Throws(-1, RangeError) }), /has no member "getNumber"/);
  });

  it('refuses what would check nothing, and other misuse', () => {
    refuses(() => ClassExpectation.create(Data, {}), /has no properties, so it would check nothing/);
    refuses(() => ClassExpectation.create(Data, { getText: [] }), /has no values, so it would check nothing/);
    refuses(() => check(Data, { getText: ['a'] }, { generate: () => [] }), /nothing was checked/);
    refuses(() => check(Data, { getText: 'a' }), /is given 'a', not a list/);
    refuses(() => check(Data, { getText: [anything()] }), /has no value to pass/);
    refuses(() => check(Data, { getText: ['a'] }, { generate: () => [[1, 2]] }), /a row that does not have 1/);
    refuses(() => check(Data, { getText: ['a'] }, MaximalCaseGenerator), /is not a case generator/);
    refuses(() => check(Data, { getText: ['a'] }, undefined, { optionsObject: { getTxet: 'a' } }), /as options/);
    refuses(() => check('Data', { getText: ['a'] }), /must be a class/);
    refuses(() => testDataObjects(Data), /takes a ClassExpectation/);
    refuses(() => new Throws(-1), /needs a value and the error/);
    refuses(() => new ClosurePropertyCase(1, 2), /needs a value and a function/);
  });

  it('calls a field only if it holds a function and is named like a getter', () => {
    class Task {
      isDone;
      targetOf = () => 'called';
      constructor(done) {
        this.isDone = Boolean(done);
      }
    }
    const isFunction = (value) => typeof value === 'function';
    const properties = {
      isDone: new TransformativePropertyCase(1, true),
      targetOf: new ClosurePropertyCase(0, isFunction),
    };
    testDataObjects(ClassExpectation.create(Task, properties, { optionsObject: false }));
  });
});
