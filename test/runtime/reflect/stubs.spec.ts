import assert from 'node:assert/strict';
import { types } from 'node:util';
import sinon from 'sinon';
import { createMock, Reflect } from 'unprivate';

function defineTill() {
  return class Till {
    #rate = 2;
    accessor #mode = 'cash';
    #onScan = () => 'scanned';
    #price({ amount }, factor = this.#rate) {
      return amount * factor;
    }
    async #fetch() {
      return 'remote';
    }
    *#items() {
      yield 'real';
    }
    get #tax() {
      return this.#rate * 10;
    }
    set #tax(value) {
      this.#rate = value / 10;
    }
    private round(n) {
      return Math.round(n);
    }
    protected get currency() {
      return 'EUR';
    }
    static #serial() {
      return 1;
    }
    static serial() {
      return Till.#serial();
    }
    total(item) {
      return this.round(this.#price(item));
    }
    indirect(item) {
      return [[this][0].#price(item), this.#price.call(this, item)];
    }
    others() {
      return { fetch: this.#fetch(), items: [...this.#items()], scan: this.#onScan() };
    }
    state() {
      return [this.#tax, this.#mode, this.currency];
    }
    raise() {
      this.#tax += 10;
    }
  };
}

describe('Reflect: stubs and spies', () => {
  let Till;
  beforeEach(() => {
    Till = defineTill();
  });

  it('replaces a #method for one instance, without running its parameters', () => {
    const [till, other] = [new Till(), new Till()];
    const stub = Reflect.on(till).stub('#price', () => 7);
    assert.deepEqual([till.total(undefined), till.indirect(null), other.total({ amount: 1 })], [7, [7, 7], 2]);
    assert.deepEqual(stub.calls, [[undefined], [null], [null]]);
    assert.equal(Reflect.on(till).invoke('#price'), 7);
    stub.restore();
    stub.restore();
    assert.equal(till.total({ amount: 1 }), 2);
    assert.deepEqual(Reflect.ownKeys(till), []);
  });

  it('replaces members for a whole class, earlier instances too', () => {
    const till = new Till();
    const before = Object.getOwnPropertyDescriptor(Till.prototype, 'round');
    {
      using _price = Reflect.on(Till).stub('#price', () => 1.4);
      using _round = Reflect.on(Till).stub('round', (n) => n * 10);
      using _serial = Reflect.on(Till).stub('#serial', () => 99);
      assert.deepEqual([till.total(), new Till().total(), Till.serial()], [14, 14, 99]);
      assert.equal(new (defineTill())().total({ amount: 1 }), 2);
    }
    assert.deepEqual([till.total({ amount: 1 }), Till.serial()], [2, 1]);
    assert.deepEqual(Object.getOwnPropertyDescriptor(Till.prototype, 'round'), before);
  });

  it('limits a stub on a subclass to that subclass', () => {
    class Express extends Till {}
    using _stub = Reflect.on(Express).stub('#price', () => 0);
    assert.deepEqual([new Express().total({ amount: 1 }), new Till().total({ amount: 1 })], [0, 2]);
  });

  it('replaces async methods, generators and fields that hold a function', async () => {
    const till = new Till();
    using _fetch = Reflect.on(till).stub('#fetch');
    using _items = Reflect.on(till).stub('#items', () => ['fake']);
    const scan = Reflect.on(till).stub('#onScan', () => 'fake');
    const { fetch, ...rest } = till.others();
    assert.equal(await fetch.then((value) => value), undefined);
    assert.deepEqual(rest, { items: ['fake'], scan: 'fake' });
    scan.restore();
    assert.equal(till.others().scan, 'scanned');
  });

  it('replaces accessors', () => {
    const till = new Till();
    const stubs = [
      Reflect.on(till).stub('#tax', () => 5),
      Reflect.on(Till).stub('#mode', { get: () => 'card' }),
      Reflect.on(till).stub('currency', () => 'JPY'),
    ];
    till.raise();
    assert.deepEqual(till.state(), [5, 'card', 'JPY']);
    assert.deepEqual(stubs[0].calls, [[], [15], []]);
    assert.equal(Reflect.on(till).getProperty('#tax'), 5);
    for (const stub of stubs) stub.restore();
    assert.deepEqual(till.state(), [20, 'cash', 'EUR']);
  });

  it('spies without changing anything', () => {
    const till = new Till();
    using price = Reflect.on(Till).spy('#price');
    using tax = Reflect.on(till).spy('#tax');
    till.raise();
    assert.equal(till.total({ amount: 2 }), 6);
    assert.throws(() => till.total(), TypeError);
    assert.deepEqual(tax.calls, [[], [30]]);
    assert.deepEqual(price.results[0], { type: 'return', value: 6 });
    assert.equal(price.results[1].type, 'throw');
  });

  it('sees every level of a recursion', () => {
    class Maths {
      #factorial(n) {
        return n < 2 ? 1 : n * this.#factorial(n - 1);
      }
    }
    const maths = Reflect.on(new Maths());
    using spy = maths.spy('#factorial');
    assert.equal(maths.invoke('#factorial', 3), 6);
    assert.deepEqual(spy.calls, [[3], [2], [1]]);
  });

  it('restores stacked stubs in any order', () => {
    const till = new Till();
    const first = Reflect.on(till).stub('#price', () => 100);
    const second = Reflect.on(till).spy('#price');
    assert.equal(till.total({ amount: 1 }), 100);
    first.restore();
    assert.equal(till.total({ amount: 1 }), 2);
    second.restore();
    assert.deepEqual([till.total({ amount: 1 }), second.calls.length, Reflect.ownKeys(till)], [2, 2, []]);
  });

  it('works on a frozen instance, and on the #members of a frozen class', () => {
    const [till, other] = [Object.freeze(new Till()), new Till()];
    using _round = Reflect.on(till).stub('round', (n) => -n);
    Object.freeze(Till.prototype);
    using _price = Reflect.on(till).stub('#price', () => 7);
    assert.deepEqual([till.total(), other.total({ amount: 1 })], [-7, 2]);
  });

  describe('through symbols', () => {
    it('reads, writes, calls and replaces', () => {
      const till = new Till();
      const [rate, price, tax] = ['#rate', '#price', '#tax'].map((name) => Reflect.on(Till).symbol(name));
      till[rate]++;
      assert.deepEqual([till[rate], till[price]({ amount: 2 }), till[tax]], [3, 6, 30]);
      till[price] = () => 1;
      assert.equal(till.total(), 1);
      assert.equal(Reflect.on(till).symbol('price'), price);
      assert.deepEqual({ ...new Till() }, {});
    });

    it('reaches private fields and statics', () => {
      class Safe {
        private code = 1;
        static #made = 2;
      }
      const safe = new Safe();
      safe[Reflect.on(safe).symbol('code')] = 5;
      assert.deepEqual([{ ...safe }, Safe[Reflect.on(Safe).symbol('#made')]], [{ code: 5 }, 2]);
    });

    it("takes Sinon's stubs", () => {
      const till = new Till();
      const symbol = (name) => Reflect.on(till).symbol(name);
      const price = sinon.spy(till, symbol('#price'));
      sinon.stub(Till.prototype, symbol('round')).returns('rounded');
      sinon.stub(till, symbol('#tax')).get(() => 0);
      assert.deepEqual([till.total({ amount: 3 }), price.returnValues, till.state()[0]], ['rounded', [6], 0]);
      sinon.restore();
      assert.deepEqual([till.total({ amount: 3 }), till.state()[0]], [6, 20]);
    });

    it("takes node:test's stubs", () => {
      const { mock } = require('node:test');
      const till = new Till();
      const price = mock.method(till, Reflect.on(till).symbol('#price'), () => 4);
      assert.deepEqual([till.total(), price.mock.callCount()], [4, 1]);
      mock.method(Till.prototype, Reflect.on(till).symbol('round'), () => 'rounded');
      mock.getter(Till.prototype, Reflect.on(till).symbol('#tax'), () => 0);
      assert.deepEqual([till.total(), till.state()[0]], ['rounded', 0]);
      mock.reset();
      assert.deepEqual([till.total({ amount: 1 }), till.state()[0]], [2, 20]);
    });
  });
});

describe('Reflect: a stub of an arrow-function field for a whole class', () => {
  class Kettle {
    heat = 90;
    boil = () => `real ${this.heat}`;
    #pour = async () => 'poured';
    kept = this.boil;
    serve() {
      return this.#pour();
    }
  }

  it('reaches the instances made while it lasts, which then get their own function back', async () => {
    const boil = Reflect.on(Kettle).stub('boil', function () {
      return `fake ${this.heat}`;
    });
    const pour = Reflect.on(Kettle).stub('#pour');
    const kettle = new Kettle();
    const detached = kettle.boil;
    assert.deepEqual(
      [detached(1), kettle.kept(2), await kettle.serve().then(String)],
      ['fake 90', 'fake 90', 'undefined'],
    );
    assert.deepEqual(boil.calls, [[1], [2]]);
    boil.restore();
    pour.restore();
    assert.deepEqual([detached(), new Kettle().boil(), await kettle.serve()], ['real 90', 'real 90', 'poured']);
    assert.deepEqual([types.isProxy(kettle.boil), kettle.boil.name], [false, 'boil']);
  });

  it('stacks, is limited to a subclass, and leaves mocks alone', () => {
    class Electric extends Kettle {}
    const stub = Reflect.on(Electric).stub('boil', () => 'fake');
    using spy = Reflect.on(Kettle).spy('boil');
    const electric = new Electric();
    assert.deepEqual([electric.boil(), new Kettle().boil(), createMock(Kettle).boil()], ['fake', 'real 90', undefined]);
    stub.restore();
    assert.deepEqual([electric.boil(), spy.calls.length], ['real 90', 3]);
  });

  it('reaches the instance that the reflector has already made', () => {
    const reflector = Reflect.on(Kettle);
    const { boil } = reflector.getInstance();
    const stub = reflector.stub('boil', () => 'fake');
    assert.equal(reflector.invoke('boil'), 'fake');
    stub.restore();
    assert.equal(reflector.getInstance().boil, boil);
  });

  it('is refused for any other field', () => {
    assert.throws(() => Reflect.on(Kettle).stub('kept'), /is a field.*\n.*on one instance/);
  });
});
