import { EventEmitter } from 'node:events';
import {
  ClassExpectation,
  constraints,
  createMock,
  equalTo,
  identicalTo,
  InjectionConstraint,
  testClass,
  testDataObjects,
  TransformativePropertyCase,
} from 'unprivate';
import { fails } from '../that/support.js';

class Money {
  #cents = 1;
  spend() {
    this.#cents = 0;
  }
}

/** A class whose constructor, setter and getter each apply `change` to the value. */
const applying = (change) =>
  class Holder {
    #value;
    constructor(value) {
      this.setValue(value);
    }
    setValue(value) {
      change(value, this);
      this.#value = value;
    }
    getValue() {
      change(this.#value, this);
      return this.#value;
    }
  };

const CHECKS = [
  (type, value) => testClass(type).assertConstructor({ '#value': value }),
  (type, value) => testClass(type).assertIsSimpleSetter('#value', 'setValue', value),
  (type, value) => testClass(type).assertIsSimpleGetter('#value', 'getValue', value),
  (type, value) => testClass(type).assertIsSetter('#value', 'setValue', value, value),
  (type, value) => testClass(type).assertIsSetter('#value', 'setValue', value, constraints.isEqual(value)),
  (type, value) => testClass(type).assertConstructor({ '#value': new InjectionConstraint(value, equalTo(value)) }),
  (type, value) => testDataObjects(ClassExpectation.create(type, { '#value': [value] })),
  (type, value) =>
    testDataObjects(ClassExpectation.create(type, { '#value': new TransformativePropertyCase(value, value) })),
];

describe('the testers compare with what a value was before the call', () => {
  const loop = () => {
    const value = { n: 1 };
    return Object.assign(value, { self: value });
  };
  const changes = {
    'an array': [() => ['a'], (list) => (list.length = 0)],
    'the order of an array': [() => [2, 1], (list) => list.sort()],
    'a nested object': [() => ({ a: [{ b: 1 }] }), (value) => delete value.a[0].b],
    'a Map': [() => new Map([['a', { n: 1 }]]), (map) => map.get('a').n++],
    'a Set': [() => new Set([1]), (set) => set.add(2)],
    'a Date': [() => new Date(0), (date) => date.setTime(1)],
    'a URL': [() => new URL('https://a.example/'), (url) => (url.pathname = '/b')],
    'a Buffer': [() => Buffer.from('secret'), (bytes) => bytes.fill(0)],
    'an error': [() => new Error('a'), (error) => (error.message = 'b')],
    'a #field': [() => new Money(), (money) => money.spend()],
    'a cycle': [loop, (value) => value.n++],
  };
  for (const [name, [make, change]] of Object.entries(changes)) {
    it(name, () => {
      for (const check of CHECKS) {
        check(
          applying(() => {}),
          make(),
        );
        fails(() => check(applying(change), make()), /The class changed the value that it was given/);
      }
    });
  }

  it('shows the argument as it was passed', () => {
    const tester = testClass(applying((list) => list.pop()));
    fails(() => tester.assertIsSimpleSetter('#value', 'setValue', ['a']), /after Holder\.setValue\(\[ 'a' \]\)/);
  });

  it('passes a class that takes the content out of its argument', () => {
    class Taker {
      #items;
      constructor(items) {
        this.#items = items.splice(0);
      }
    }
    testClass(Taker).assertConstructor({ '#items': ['a', new Money()] });
  });

  it('asks only for identity with same:', () => {
    const [tester, list] = [testClass(applying((items) => items.pop())), ['a']];
    tester.assertConstructor({ 'same:#value': ['a'] });
    tester.assertConstructor({ '#value': new InjectionConstraint(list, identicalTo(list)) });
  });

  it('lets a class subscribe to its argument, register with it, or call a mock', () => {
    for (const check of CHECKS) {
      check(
        applying((bus) => bus.on('change', () => {})),
        new EventEmitter(),
      );
      check(
        applying((parent, self) => parent.children.push(self)),
        { children: [] },
      );
      check(
        applying(({ logger }) => logger.info('made')),
        { logger: createMock() },
      );
    }
  });
});

describe('a native accessor that is not public', () => {
  class Gauge {
    #low = 0;
    #high = 0;
    #zero = 0;
    get low() {
      return this.#low;
    }
    private set low(low) {
      this.#low = low;
    }
    protected set high(high) {
      this.#high = high;
    }
    get high() {
      return this.#high;
    }
    protected get zero() {
      return this.#zero;
    }
  }

  it('is no getter or setter for the class tester, whichever half comes first', () => {
    const tester = testClass(Gauge);
    tester.assertIsSimpleGetter('#low', 'low', 1);
    tester.assertIsSimpleGetter('#high', 'high', 1);
    fails(() => tester.assertHasSimpleAccessor('low', 1), /Gauge\.low is private, not public/);
    fails(() => tester.assertIsSimpleSetter('#high', 'high', 1), /Gauge\.high is protected, not public/);
    fails(() => tester.assertIsSimpleGetter('#zero', 'zero', 1), /Gauge\.zero is protected, not public/);
  });
});
