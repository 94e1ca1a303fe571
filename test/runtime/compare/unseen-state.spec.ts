import assert from 'node:assert/strict';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { finishTest, that } from 'unprivate';
import { fails, refuses } from '../that/support.js';
import { equals } from './support.js';

const balances = new WeakMap();
const SECRET = Symbol('secret');
const lookUp = (object) => balances.get(object);
const store = (object, value) => balances.set(object, value);
const attach = (object, value) => Object.defineProperty(object, SECRET, { value });

/** A class as a package would ship it: built for ES2020, without the transformer. */
const build = (source) => new Function(`${transformSync(source, { target: 'es2020' }).code}; return Built;`)();
const maker = (Type) => (n) => new Type(n);

describe('equality of objects that keep their state out of sight', () => {
  afterEach(finishTest);

  class Stored {
    name = 'same';
    constructor(n) {
      balances.set(this, n);
    }
  }
  class Bare {
    constructor(n) {
      store(this, n);
    }
  }
  const shown = {
    'a getter over a WeakMap': class extends Stored {
      get balance() {
        return balances.get(this);
      }
    },
    'a getter that makes a new array': class extends Stored {
      get all() {
        return [balances.get(this)];
      }
    },
    'a getter over a helper, beside a field': class extends Bare {
      name = 'same';
      get balance() {
        return lookUp(this);
      }
    },
    'toString()': class extends Bare {
      toString() {
        return `${lookUp(this)}`;
      }
    },
    'an iterator': class extends Bare {
      *[Symbol.iterator]() {
        yield lookUp(this);
      }
    },
    'a symbol that is not enumerable': class {
      name = 'same';
      constructor(n) {
        Object.defineProperty(this, SECRET, { value: n });
      }
    },
    'a property that is not enumerable': class {
      constructor(n) {
        Object.defineProperty(this, 'n', { value: n });
      }
    },
    'a getter over such a property, beside a field': class {
      name = 'same';
      constructor(n) {
        Object.defineProperty(this, '_n', { value: n });
      }
      get n() {
        return this._n;
      }
    },
    'the getters of a wrapper, as jsdom makes them': class {
      name = 'same';
      constructor(n) {
        attach(this, new Stored(n));
      }
      get n() {
        return lookUp(this[SECRET]);
      }
      get [Symbol.toStringTag]() {
        return 'Wrapper';
      }
    },
    'a getter over a compiled #field': build(
      'class Built { #n; constructor(n) { this.#n = n } get n() { return this.#n } }',
    ),
  };
  for (const [name, Type] of Object.entries(shown)) {
    it(`compares through ${name}`, () => {
      const make = maker(Type);
      assert.deepEqual([equals(make(1), make(1)), equals(make(1), make(2))], [true, false]);
    });
  }

  const unseen = {
    'a WeakMap that nothing reads': Stored,
    'a WeakMap that only a method reads': class extends Stored {
      read() {
        return balances.get(this);
      }
    },
    'a helper that only a method calls': class extends Bare {
      read() {
        return lookUp(this);
      }
    },
    'one of two compiled #fields': build(
      'class Built { #a = 0; #b; constructor(b) { this.#b = b } get a() { return this.#a } b() { return this.#b } }',
    ),
  };
  for (const [name, Type] of Object.entries(unseen)) {
    it(`refuses ${name}, with Not as without`, () => {
      const make = maker(Type);
      refuses(() => that([make(1)]).isEqual([make(2)]), /Cannot tell whether the two values at \[0\] are equal/);
      refuses(() => that(make(1)).isNotEqual(make(1)), /Cannot tell/);
      assert.throws(() => that(make(1)).is({ ...make(1) }), /Cannot tell/);
    });
  }

  it('answers where the rest of the value settles it', () => {
    const [first, second] = [new Stored(1), new Stored(2)];
    that([first, 1]).isNotEqual([second, 2]);
    that([first, second]).contains(second).isEqual([first, second]);
    refuses(() => that([first]).notContains(second), /Cannot tell/);
  });

  it('takes two instances with no state for equal', () => {
    class Service {
      #run() {}
      start() {
        return this.#run();
      }
      get now() {
        return Math.random() + this.constructor.length;
      }
    }
    that(new Service()).isEqual(new Service());
  });

  it('stops at getters that make new objects without end', () => {
    class Endless extends Bare {
      get more() {
        return [new Endless(lookUp(this))];
      }
    }
    refuses(() => that(new Endless(1)).isEqual(new Endless(1)), /1,000 levels/);
  });

  it('compares a polyfill as the built-in that it stands for', () => {
    const polyfill = (tag) => {
      class Polyfill extends Bare {
        toString() {
          return `${lookUp(this)}`;
        }
      }
      Object.defineProperty(Polyfill.prototype, Symbol.toStringTag, { value: tag });
      return maker(Polyfill);
    };
    const [date, blob] = [polyfill('Temporal.PlainDate'), polyfill('Blob')];
    that(date(1)).isEqual(date(1));
    fails(() => that(date(1)).isEqual(date(2)), /Polyfill\('2'\)/);
    fails(() => that(blob(1)).isEqual(blob(1)), /equal only to itself/);
  });
});

describe('equality, however a class spells its state', () => {
  afterEach(finishTest);

  /** The transformer does not see into a string, and the text stays as it is written. */
  const evaluate = (members, before = '') =>
    new Function(`const cents = new WeakMap(); ${before}; return class Money { currency = 'EUR'; ${members} }`)();
  const stores = 'constructor(n) { cents.set(this, n); }';

  const spellings = {
    spaces: 'constructor(n) { cents . set ( this , n ); } total() { return cents\n.get( this ); }',
    comments: 'constructor(n) { cents.set(/* key */ this, n); } total() { return cents.get(this /* key */); }',
    'an alias of this': 'constructor(n) { const me = this; let it; it = me; cents.set(it, n); }',
    'a default parameter': 'constructor(n, me = this) { cents.set(me, n); }',
    'an alias of the map': 'constructor(n) { const map = cents; map.set(this, n); }',
    brackets: "constructor(n) { cents['set']((this), n); }",
    'optional chaining': 'constructor(n) { cents?.set?.(this, n); }',
    'call()': 'constructor(n) { WeakMap.prototype.set.call(cents, this, n); }',
    'a static map': 'static #cents = new WeakMap(); constructor(n) { Money.#cents.set(this, n); }',
    'a map of the constructor': 'static cents = new WeakMap(); constructor(n) { this.constructor.cents.set(this, n); }',
    'a #method beside a getter of something else': `static #other = new WeakMap();
      constructor(n) { cents.set(this, 0); Money.#other.set(this, n); }
      get zero() { return cents.get(this); } #read() { return Money.#other.get(this); }`,
    'a getter that shows too little': `${stores} get isFree() { return cents.get(this) === 0; }`,
  };
  for (const [name, members] of Object.entries(spellings)) {
    it(`does not take two amounts for equal: ${name}`, () => {
      const Money = evaluate(members);
      refuses(() => that(new Money(1)).isEqual(new Money(2)), /Cannot tell .* WeakMap/);
      refuses(() => that(new Money(1)).is({ currency: 'EUR' }), /Cannot tell/);
    });
  }

  it('follows this into a helper, of the same module or of another', () => {
    const other = new Function('const m = new WeakMap(); return { keep(n, key) { m.set(key, n); } }')();
    const types = [
      evaluate('constructor(n) { k(this, n); }', 'const k = (key, n) => cents.set(key, n)'),
      new Function('other', "return class { currency = 'EUR'; constructor(n) { other.keep(n, this); } }")(other),
    ];
    for (const Money of types) {
      that(new Money(1)).isEqual(new Money(1));
      refuses(() => that(new Money(1)).isEqual(new Money(2)), /keeps something in a WeakMap that differs/);
      const many = (last) => Array.from({ length: 1500 }, (_, index) => new Money(index === 1499 ? last : 0));
      refuses(() => that(many(1)).isEqual(many(2)), /at \[1499\]/);
    }
  });

  it('compares through a getter that reads the map by way of other members', () => {
    const Money = evaluate(`${stores} #read() { return cents.get(this); }
      read() { return this.#read(); } get total() { const me = this; return me.read(); }`);
    that(new Money(1)).isEqual(new Money(1)).isNotEqual(new Money(2));
  });

  it('takes nothing in a comment, a string or a static member for state', () => {
    const Money = evaluate(`// cents.get(this), this.#x
      static find() { return cents.get(this); }
      total() { return 'cents.set(this, 1)' + /lookUp(this)/.source; }`);
    that(new Money()).isEqual(new Money()).is({ currency: 'EUR' });
  });

  it('takes a helper that only reads the fields for no state', () => {
    const Money = evaluate(
      'constructor(n) { fill(this, n); } json() { return show(this); }',
      'const fill = (o, n) => (o.n = n), show = JSON.stringify',
    );
    that(new Money(1)).isEqual(new Money(1)).isNotEqual(new Money(2));
  });

  it('finds a #field that is written with a space, or only declared', () => {
    for (const members of ['#n; constructor(n) { this. #n = n; }', '#n = Math.random();']) {
      const Money = evaluate(members);
      that(new Money(1)).isNotEqual(new Money(2));
    }
  });

  it('finds the #fields of a minified build for an older target', () => {
    const source = "class Built { currency = 'EUR'; #n; constructor(n) { this.#n = n } } result.type = Built";
    const result = {};
    new Function('result', transformSync(source, { target: 'es2020', minify: true, format: 'iife' }).code)(result);
    that(new result.type(1)).isEqual(new result.type(1));
    refuses(() => that(new result.type(1)).isEqual(new result.type(2)), /Cannot tell/);
  });

  it('knows the object that a parent constructor returns for this', () => {
    const sources = [
      'class Money extends Object { currency = 1; constructor(n) { const me = super(); cents.set(me, n); } }',
      'function Money(n) { var me = _callSuper(this, Money); me.currency = 1; cents.set(me, n); }',
    ];
    for (const source of sources) {
      const Money = new Function(`const cents = new WeakMap(), _callSuper = (self) => self; return ${source}`)();
      refuses(() => that(new Money(1)).isEqual(new Money(1)), /keeps state in a WeakMap/);
    }
    const Cached = evaluate('constructor() { const key = Object(); cents.set(key, this); }');
    that(new Cached()).isEqual(new Cached());
  });

  it('tells a method that asks a store about this from one that only tells it', () => {
    const make = (body) => new (new Function(`return class { run(store) { ${body} } }`)())();
    const [asking, telling] = [make('return store.find(this);'), make('store.add(this);')];
    refuses(() => that(asking).isEqual(new asking.constructor()), /keeps its state elsewhere/);
    that(telling).isEqual(new telling.constructor());
  });

  it('tells the compiled #fields that getters show from those that they do not', () => {
    const compile = (members) => {
      const source = `class Built { #a = 1; #b = 2; #run() {} run() { this.#run(); } ${members} }`;
      const { outputText } = ts.transpileModule(source, { compilerOptions: { target: 'es2020' } });
      return new Function(`${outputText}; return Built;`)();
    };
    const Shown = compile('get sum() { return this.#a + this.#b; } b() { return this.#b; }');
    const Hidden = compile('get a() { return this.#a; } b() { return this.#b; }');
    that(new Shown()).isEqual(new Shown());
    refuses(() => that(new Hidden()).isEqual(new Hidden()), /does not show all of it/);
  });

  it('keeps apart the #fields of one name in a chain of untransformed classes', () => {
    const Last = new Function(
      'class A { #x = 1 } class B extends A { #x = 2 } return class extends B { #x; constructor(x) { super(); this.#x = x } }',
    )();
    fails(() => that(new Last(1)).isEqual(new Last(2)), /#x''.* is equal to 2/);
  });

  it('does not take a proxy for the instance, on either side', () => {
    const Money = evaluate('#n = 1;');
    that(new Proxy(new Money(), {})).isNotEqual(new Money());
    that(new Money()).isNotEqual(new Proxy(new Money(), {}));
  });

  it("compares the symbol keys of a built-in's subclass", () => {
    class Tagged extends URLSearchParams {}
    const make = (tag) => Object.assign(new Tagged(), { [SECRET]: tag });
    that(make(1)).isEqual(make(1)).isNotEqual(make(2));
  });
});
