import assert from 'node:assert/strict';
import { expose, Reflect } from 'unprivate';

class HappyPanda {
  private p = 'private';
  protected pr = 'protected';
  public pu = 'public';
  #hidden = 'hidden';

  tell() {
    return [this.p, this.pr, this.pu, this.#hidden];
  }
}

class Animal {
  #age = 1;
  #kind = 'animal';
  private static count = 0;
  static #born = 0;

  static born() {
    return Animal.#born;
  }

  speak() {
    return `I am an ${this.#kind} of ${this.#age}`;
  }
}

class Bear extends Animal {
  #kind = 'bear';
  size = 'large';
  static size = 'species';
  #size = 'hidden';

  speak() {
    return `I am a ${this.#kind}`;
  }
}

describe('Reflect: properties', () => {
  it('reads every visibility from an instance, a class and a name', () => {
    for (const target of [new HappyPanda(), HappyPanda, 'HappyPanda']) {
      const values = ['p', 'pr', 'pu', '#hidden', 'hidden'].map((name) => Reflect.on(target).getProperty(name));
      assert.deepEqual(values, ['private', 'protected', 'public', 'hidden', 'hidden']);
    }
  });

  it('writes what the class then sees', () => {
    const panda = new HappyPanda();
    assert.equal(Reflect.on(panda).setProperty('p', 'owned').getProperty('p'), 'owned');
    Reflect.on(panda).setProperties({ pr: 2, pu: 1234, '#hidden': 4 });
    assert.deepEqual(panda.tell(), ['owned', 2, 1234, 4]);
    assert.equal(Reflect.on('HappyPanda').setProperty('pu', 'easy').getProperty('pu'), 'easy');
  });

  it('sets instance and static members in one chain, past a private constructor', () => {
    class Loaded {
      private p = 'private';
      protected pr;
      public pu;
      private static ps;
      protected static prs;
      public static pus;
      private constructor(_a, _b) {
        throw new Error('ran');
      }
    }
    const values = { p: 1, pr: 2, pu: 3, ps: 4, prs: 5, pus: 6 };
    const instance = Reflect.on(Loaded).setProperties(values).getInstance();
    assert.deepEqual({ ...instance }, { p: 1, pr: 2, pu: 3 });
    assert.deepEqual({ ...Loaded }, { ps: 4, prs: 5, pus: 6 });
  });

  it('takes the nearest declaration, and the one of a parent through as()', () => {
    const bear = new Bear();
    assert.equal(Reflect.on(bear).getProperty('#kind'), 'bear');
    assert.equal(Reflect.on(bear).getProperty('#age'), 1);
    const asAnimal = Reflect.on(bear).as(Animal).setProperty('#kind', 'ancestor');
    assert.equal(asAnimal.invoke('speak'), 'I am an ancestor of 1');
    assert.equal(bear.speak(), 'I am a bear');
    assert.equal(asAnimal.getInstance(), bear);
  });

  it('prefers x to #x, and an instance member to a static one', () => {
    assert.equal(Reflect.on(Bear).getProperty('size'), 'large');
    assert.equal(Reflect.on(Bear).getProperty('#size'), 'hidden');
    assert.equal(Reflect.on(Bear).static().getProperty('size'), 'species');
  });

  it('writes an inherited static where it is stored', () => {
    Reflect.on(new Bear()).setProperties({ count: 5, '#born': 7 });
    assert.deepEqual([Animal['count'], Animal.born(), Object.hasOwn(Bear, 'count')], [5, 7, false]);
  });

  it('reaches accessors, readonly fields, and quoted, numeric and computed names', () => {
    const key = Symbol('key');
    const keys = { dotted: 'dotted' };
    class Odd {
      private readonly fixed = 1;
      private 'two words' = 2;
      private 3 = 3;
      private [key] = 4;
      private [keys.dotted] = 5;
      private '#quoted' = 6;
      accessor #auto = 7;
      #toString = 8;
      #half = 4.5;
      get #double() {
        return this.#half * 2;
      }
      set #double(value) {
        this.#half = value / 2;
      }
    }
    const names = ['fixed', 'two words', 3, key, 'dotted', '#quoted', '#auto', 'toString', '#double'];
    const odd = Reflect.on(Odd);
    assert.deepEqual(
      names.map((name) => odd.getProperty(name)),
      [1, 2, 3, 4, 5, 6, 7, 8, 9],
    );
    for (const name of names) assert.equal(odd.setProperty(name, 20).getProperty(name), 20);
    assert.equal(odd.getProperty('#half'), 10);
    assert.equal(odd.members().find(({ name }) => name === key).visibility, 'private');
  });

  it('writes a #field of a frozen instance, as the class itself can', () => {
    const panda = Object.freeze(new HappyPanda());
    assert.equal(Reflect.on(panda).setProperty('#hidden', 1).getProperty('#hidden'), 1);
  });

  it('invokes and binds methods of every kind', async () => {
    class Worker {
      #base = 10;
      #add(n) {
        return this.#base + n;
      }
      async #later(n) {
        return this.#add(n);
      }
      *#count() {
        yield this.#base;
      }
      private over(n: number): number;
      private over(n: string): string;
      private over(n) {
        return n + n;
      }
      static #self() {
        return this;
      }
      #arrow = () => this.#base;
    }
    const worker = Reflect.on(Worker);
    assert.deepEqual([1, 2].map(worker.getMethod('#add')), [11, 12]);
    assert.equal(await worker.invoke('#later', 3), 13);
    assert.deepEqual([...worker.invoke('count')], [10]);
    assert.equal(worker.invoke('over', 'a'), 'aa');
    assert.equal(worker.invoke('#self'), Worker);
    assert.equal(worker.invoke('#arrow'), 10);
  });

  it('keeps the members of a mixin applied twice apart', () => {
    const tag = (Base, name) =>
      class extends Base {
        #tag = name;
        tags() {
          return [...(super.tags?.() ?? []), this.#tag];
        }
      };
    const Inner = tag(class {}, 'inner');
    const Outer = tag(Inner, 'outer');
    assert.deepEqual(Reflect.on(Outer).getInstance().tags(), ['inner', 'outer']);
    assert.deepEqual(Reflect.on(Outer).as(Inner).setProperty('#tag', 'x').getInstance().tags(), ['x', 'outer']);
    assert.deepEqual(Reflect.on(Outer).setProperty('#tag', 'y').getInstance().tags(), ['inner', 'y']);
  });

  it('takes a snapshot of all fields', () => {
    assert.deepEqual(Reflect.on(new Bear()).snapshot(), {
      '#kind': 'bear',
      size: 'large',
      '#size': 'hidden',
      '#age': 1,
      'Animal.#kind': 'animal',
    });
    assert.deepEqual(Object.keys(Reflect.on(Bear).static().snapshot()), ['size', 'count', '#born']);
  });

  it('describes members', () => {
    abstract class Shape {
      constructor(protected readonly id) {}
      get #area() {
        return 0;
      }
      protected abstract load(): Promise<void>;
      static make() {}
    }
    const base = { static: false, abstract: false, readonly: false, async: false, owner: Shape };
    assert.deepEqual(Reflect.on(Shape).members(), [
      { ...base, name: 'id', kind: 'field', visibility: 'protected', readonly: true },
      { ...base, name: '#area', kind: 'accessor', visibility: 'private', readonly: true },
      { ...base, name: 'load', kind: 'method', visibility: 'protected', abstract: true, async: true },
      { ...base, name: 'make', kind: 'method', visibility: 'public', static: true },
    ]);
  });

  it('works on a plain object', () => {
    const plain = { a: 1 };
    assert.deepEqual(Reflect.on(plain).setProperty('b', 2).snapshot(), { a: 1, b: 2 });
  });

  it('inherits from the global Reflect, later additions too', () => {
    assert.deepEqual(Reflect.ownKeys({ a: 1 }), ['a']);
    globalThis.Reflect.added = 1;
    assert.equal(Reflect.added, 1);
    delete globalThis.Reflect.added;
    assert.equal(globalThis.Reflect.on, undefined);
  });
});

describe('expose', () => {
  class Counter {
    #count = 0;
    private step = 2;
    #bump() {
      return (this.#count += this.step);
    }
  }

  it('reads, writes and calls with property syntax', () => {
    const counter = new Counter();
    expose(counter).count++;
    expose(counter).step = 10;
    const { bump } = expose(counter);
    assert.equal(bump(), 11);
    assert.equal(expose(counter)['#count'], 11);
  });

  it('answers `in`, spreads, and can be awaited', async () => {
    const exposed = await expose(Counter);
    assert.deepEqual(['count' in exposed, 'cuont' in exposed], [true, false]);
    assert.deepEqual({ ...exposed }, { '#count': 0, step: 2 });
  });

  it('refuses a misspelt name', () => {
    assert.throws(() => expose(new Counter()).cuont, /Did you mean "#count"/);
    assert.throws(() => (expose(new Counter()).cuont = 1), /Counter has no member "cuont"/);
  });
});
