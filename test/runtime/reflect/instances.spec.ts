import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { Reflect } from 'unprivate';

const fail = () => {
  throw new Error('this must not run');
};

describe('Reflect: instances', () => {
  it('makes one instance, only when needed, and shares it with no other reflector', () => {
    let made = 0;
    class Lazy {
      #id = ++made;
      static #total = 5;
    }
    const reflector = Reflect.on(Lazy);
    assert.equal(reflector.getProperty('#total'), 5);
    assert.equal(made, 0);
    assert.equal(reflector.getInstance(), reflector.getInstance());
    assert.equal(Reflect.on(Lazy).getProperty('#id'), 2);
    assert.equal(reflector.getProperty('#id'), 1);
  });

  it('skips defaults, destructuring, statements before super and its arguments', () => {
    class Base {
      #base = 'base';
      protected constructor({ a: [b = fail()], [fail()]: c, ...rest }, d = fail(), ...[e = fail()]) {
        fail(b, c, d, e, rest);
      }
    }
    class Child extends Base {
      #child = this.describe();
      private constructor(
        private dependency = fail(),
        { x } = fail(),
      ) {
        const { y = fail() } = fail(x);
        const z = fail();
        if (y) fail();
        super(fail(), z, ...fail());
        fail();
      }
      describe() {
        return `child with ${this.dependency}`;
      }
    }
    assert.deepEqual(Reflect.on(Child).snapshot(), {
      dependency: undefined,
      '#child': 'child with undefined',
      '#base': 'base',
    });
    assert.equal(Object.getPrototypeOf(Child), Base);
  });

  it('handles a super() that is not at the top of the constructor', () => {
    class Branching extends class {} {
      constructor(flag) {
        if (flag ?? fail()) super(1);
        else super(2);
        fail();
      }
    }
    assert.ok(Reflect.on(Branching).getInstance() instanceof Branching);
  });

  it('gives supplied values to later initializers, in place of their own', () => {
    class Base {
      #config;
      protected limit = 1;
      #client = fail();
      #summary = `${this.#config}/${this.limit}/${this.#client}`;
    }
    class Service extends Base {
      protected limit = 2;
      #line = `${this.name}:${this.limit}`;
      constructor(private name) {
        super();
      }
    }
    const service = Reflect.on(Service).setProperties({ config: 'c', limit: 9, client: 'k', name: 'n' });
    assert.equal(service.getProperty('#summary'), 'c/9/k');
    assert.equal(service.getProperty('#line'), 'n:9');
  });

  it('names an initializer that throws, and both ways out', () => {
    class Service {
      #ok = [1];
      #client = fail();
    }
    assert.throws(
      () => Reflect.on(Service).getInstance(),
      (error) => {
        assert.match(error.message, /initializer of Service\.#client threw.*this must not run/);
        assert.match(error.message, /setProperty\("#client", value\).*\{ initializers: false \}/);
        return error.cause.message === 'this must not run';
      },
    );
    assert.deepEqual(Reflect.on(Service, { initializers: false }).snapshot(), {
      '#ok': undefined,
      '#client': undefined,
    });
  });

  it('leaves no state behind when a construction fails', () => {
    let broken = true;
    class Base {
      #value = broken ? fail() : 1;
      ran = false;
    }
    class Child extends Base {
      constructor() {
        super();
        this.ran = true;
      }
    }
    const reflector = Reflect.on(Child);
    assert.throws(() => reflector.getInstance(), /Base\.#value/);
    broken = false;
    assert.equal(Object.getPrototypeOf(Child), Base);
    assert.equal(new Child().ran, true);
    assert.equal(reflector.getInstance().ran, false);
  });

  it('leaves a `new` made by an initializer ordinary, even of the same class', () => {
    let depth = 0;
    class Base {
      constructor(readonly label = 'default') {}
    }
    class Tree extends Base {
      child = depth++ === 0 ? new Tree('inner') : undefined;
      bare = depth++ === 3 ? Reflect.on(Base).getInstance() : undefined;
      leaf = new Base();
      constructor(label) {
        super(label.toUpperCase());
        this.ran = true;
      }
    }
    const tree = Reflect.on(Tree).getInstance();
    assert.deepEqual(
      [tree.label, tree.ran, tree.bare.label, tree.leaf.label],
      [undefined, undefined, undefined, 'default'],
    );
    assert.deepEqual([tree.child.label, tree.child.ran], ['INNER', true]);
  });

  it('skips classes that were not transformed, above, between and below', () => {
    const foreign = new Function(
      'Base',
      'return class Foreign extends Base { constructor() { throw new Error("ran") } }',
    );
    class Root {
      #root = 'root';
    }
    class Middle extends foreign(Root) {
      #middle = 'middle';
    }
    const Leaf = foreign(Middle);
    assert.ok(Reflect.on(Leaf).getInstance() instanceof Leaf);
    assert.deepEqual(Reflect.on(Leaf).snapshot(), { '#middle': 'middle', '#root': 'root' });
  });

  it('constructs built-in parents for real', async () => {
    const bare = (Parent) =>
      Reflect.on(
        class extends Parent {
          #own = 1;
          constructor() {
            super(fail());
          }
        },
      ).getInstance();
    assert.equal(bare(Map).set(1, 2).get(1), 2);
    assert.equal(Array.isArray(bare(Array)) && bare(Array).length, 0);
    assert.match(bare(TypeError).stack, /^TypeError/);
    assert.equal(bare(EventTarget).dispatchEvent(new Event('x')), true);
    assert.equal(
      bare(EventEmitter)
        .on('x', () => {})
        .listenerCount('x'),
      1,
    );
    assert.equal(bare(Readable).readable, true);
    assert.equal(bare(URL).href, 'about:blank');
    assert.ok(bare(Promise) instanceof Promise);
  });

  it('handles frozen classes', () => {
    class Base {
      #base = 1;
      constructor(_value) {
        fail();
      }
    }
    class Sealed extends Base {
      #own = String(2);
      constructor() {
        super(fail());
      }
    }
    for (const part of [Base, Base.prototype, Sealed, Sealed.prototype]) Object.freeze(part);
    assert.deepEqual(Reflect.on(Sealed).setProperty('#base', 3).snapshot(), { '#own': '2', '#base': 3 });
  });

  it('runs the constructor when given arguments, and applies the values after it', () => {
    class Account {
      #owner = 'nobody';
      #balance = 0;
      private constructor(owner = 'default') {
        if (owner === 'bad') fail();
        this.#owner = owner;
        this.#balance = 100;
      }
    }
    const reflector = Reflect.on(Account).setProperty('#balance', 5);
    const account = reflector.getInstance(['first']);
    assert.deepEqual(reflector.snapshot(), { '#owner': 'first', '#balance': 5 });
    assert.throws(() => reflector.getInstance(['bad']), /^Error: this must not run/);
    assert.equal(reflector.getInstance(), account);
    assert.notEqual(reflector.getInstance([]), account);
    assert.equal(reflector.getProperty('#owner'), 'default');
  });

  describe('of an abstract class', () => {
    abstract class Animal {
      abstract readonly legs: number;
      abstract get sound(): string;
      abstract sleep(): Promise<void>;
      abstract walk(): string;
    }
    abstract class AbstractPanda extends Animal {
      private val = 'private';
      protected abstract eatBamboo(sticks?: string[]): void;
      private constructor(counter, value) {
        super();
        counter.count++;
        this.val = value;
      }
      walk() {
        return 'slowly';
      }
    }

    it('is one of a subclass with every abstract member filled in', async () => {
      const panda = Reflect.on('AbstractPanda').getInstance();
      assert.equal(panda.constructor.name, 'MockAbstractPanda');
      assert.ok(panda instanceof AbstractPanda && 'legs' in panda && 'sound' in panda);
      assert.deepEqual([panda.eatBamboo(), panda.walk(), panda.val], [undefined, 'slowly', 'private']);
      assert.ok(panda.sleep() instanceof Promise);
    });

    it('runs the private constructor each time it is given arguments', () => {
      const counter = { count: 0 };
      const reflector = Reflect.on(AbstractPanda);
      for (const expected of [1, 2, 3]) {
        reflector.getInstance([counter, 'New Value']);
        assert.deepEqual([counter.count, reflector.getProperty('val')], [expected, 'New Value']);
      }
    });

    it('takes values and stubs for its abstract members', () => {
      const reflector = Reflect.on(AbstractPanda).setProperties({ legs: 4, sound: 'bleat' });
      const panda = reflector.getInstance();
      using _stub = reflector.stub('eatBamboo', () => 'munch');
      assert.deepEqual([panda.legs, panda.sound, panda.eatBamboo()], [4, 'bleat', 'munch']);
    });
  });
});
