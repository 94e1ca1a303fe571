import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { callsTo, createMock, equalTo, expects, finishTest, once, Reflect, verify } from 'unprivate';
import { root } from '../../support/project.js';
import { refuses } from './failures.js';

const explode = (): any => {
  throw new Error('real code ran');
};

abstract class Store {
  #secret = explode();
  protected cache = explode();
  abstract load(key: string): Promise<string>;
  abstract size(): number;
  abstract get path(): string;
  async flush() {
    explode();
  }
}

class DiskStore extends Store {
  #handle;
  protected cache = null;
  retries = 3;
  onChange = async () => explode();
  callback;
  accessor limit = 10;
  constructor(private readonly folder = explode()) {
    super();
    explode();
  }
  static open() {}
  static isStore(value) {
    return #handle in value;
  }
  static lockOf(store) {
    return store.#lock();
  }
  load = explode();
  size() {
    return explode();
  }
  get path() {
    return this.folder.toUpperCase();
  }
  *keys() {
    yield explode();
  }
  async *[Symbol.asyncIterator]() {
    yield explode();
  }
  #lock() {
    return 'real';
  }
  toString() {
    return explode();
  }
  toJSON() {
    return explode();
  }
}

describe('createMock of a class', () => {
  afterEach(() => finishTest());

  it('is an instance with #slots, in which no constructor or initializer has run', () => {
    const store = createMock(DiskStore);
    assert.ok(store instanceof DiskStore);
    assert.equal(store.constructor, DiskStore);
    assert.ok(DiskStore.isStore(store));
    assert.equal(Reflect.on(store).getProperty('#secret'), undefined);
    assert.deepEqual([store.retries, store.limit], [3, 10]);
  });

  it('stubs own, inherited, #private and arrow methods, and records their calls', async () => {
    const store = createMock(DiskStore);
    const { size } = store;
    assert.equal(size(1, 2), undefined);
    assert.equal(DiskStore.lockOf(store), undefined);
    assert.deepEqual(await Promise.all([store.flush().then(() => 1), store.onChange('a').then(() => 2)]), [1, 2]);
    assert.deepEqual(
      ['size', '#lock', 'flush', 'onChange', 'keys'].map((name) => callsTo(store, name)),
      [[[1, 2]], [[]], [[]], [['a']], []],
    );
  });

  it('stubs abstract members, and resolves those that are declared to return a promise', async () => {
    const store = createMock(Store);
    assert.ok(store instanceof Store);
    assert.deepEqual([store.size(), store.path], [undefined, undefined]);
    assert.equal(await store.load('a').then(() => 'resolved'), 'resolved');
    assert.deepEqual(callsTo(store, 'load'), [['a']]);
  });

  it('yields nothing from generators and iterators', async () => {
    const store = createMock(DiskStore);
    assert.deepEqual([...store.keys(), ...createMock(Set)], []);
    assert.deepEqual(await store[Symbol.asyncIterator]().next(), { value: undefined, done: true });
  });

  it('does not run a getter that needs the state of the constructor', () => {
    const store = createMock(DiskStore);
    assert.equal(store.path, undefined);
    store.path = '/tmp';
    assert.equal(store.path, '/tmp');
  });

  it('leaves the class and other mocks alone', () => {
    const [first, second] = [createMock(DiskStore, { '#lock': () => 'first' }), createMock(DiskStore)];
    const real = Reflect.on(DiskStore, { initializers: false }).getInstance();
    assert.deepEqual([first, second, real].map(DiskStore.lockOf), ['first', undefined, 'real']);
    assert.throws(() => real.size(), /real code ran/);
  });

  it('takes overrides for methods, accessors and fields', () => {
    const store = createMock(DiskStore, {
      size() {
        return this.retries;
      },
      path: '/a',
      retries: 7,
      '#secret': 's',
      folder: 'f',
    });
    assert.deepEqual([store.size(), store.path, store.folder], [7, '/a', 'f']);
    assert.equal(Reflect.on(store).getProperty('#secret'), 's');
    assert.deepEqual(callsTo(store, 'size'), [[]]);
  });

  it('takes expectations on accessors, and on fields that are empty or hold a function', () => {
    const store = createMock(DiskStore, { onChange: () => 'overridden' });
    expects(store, once()).method('path').willReturn('/b');
    expects(store, once()).method('limit').with(5);
    expects(store, once()).method('callback').willReturn(1);
    expects(store, once()).method('onChange');
    store.limit = 5;
    assert.deepEqual([store.path, store.callback(), store.onChange()], ['/b', 1, 'overridden']);
    verify(store);
    refuses(() => expects(store, once()).method('retries'), /^DiskStore.retries is not a method: .* holds 3/);
  });

  it('mocks built-in classes, their subclasses and classes built without the transformer', async () => {
    class Bus extends EventEmitter {
      #queue = [];
    }
    const Plain = new Function('return class Plain { #x; constructor() { throw 1; } async go() { this.#x; } }')();
    assert.equal(createMock(Bus).emit('error'), undefined);
    assert.equal(createMock(AbortSignal, { aborted: true }).aborted, true);
    assert.equal(createMock(Date).getTime(), undefined);
    assert.equal(await createMock(Plain).go(), undefined);
  });

  it('sees through abstract and declare fields to the method or accessor behind them', () => {
    abstract class Named extends Map {
      abstract readonly name: string;
      abstract id: number;
      abstract handler: () => void;
      declare readonly size: number;
      declare clear: () => void;
    }
    class Person extends Named {
      get name() {
        return explode();
      }
    }
    const person = createMock(Person, { size: 2 });
    assert.deepEqual([person.name, person.size, person.clear()], [undefined, 2, undefined]);
    assert.deepEqual(callsTo(person, 'clear'), [[]]);
    const named = createMock(Named, { name: 'Ann' });
    expects(named, once()).method('handler').willReturn(1);
    assert.deepEqual([named.name, named.id, named.handler()], ['Ann', undefined, 1]);
  });

  it('stubs a method that the class gains after its first mock', () => {
    class Late {}
    createMock(Late);
    Late.prototype.added = explode;
    assert.equal(createMock(Late).added(), undefined);
  });

  it('refuses what it cannot mock, and says why', () => {
    refuses(() => createMock(undefined), /takes a class, but got undefined\.\n.*import cycle/);
    refuses(() => createMock(new Date(0)), /takes a class, but got 1970/);
    refuses(() => createMock(DiskStore, ['size']), /must be a plain object.*\n.*createPartialMock/);
    refuses(() => createMock(DiskStore, { sise: () => 1 }), /has no member "sise"\.\n {2}Did you mean "size"/);
    refuses(() => createMock(DiskStore, { size: 1 }), /^DiskStore.size is a method, but its override is 1/);
    refuses(() => createMock(DiskStore, { open() {} }), /"open" is static.*\n.*Reflect.on\(Class\).stub/);
  });
});

describe('createMock of an interface', () => {
  afterEach(() => finishTest());

  it('has a lasting, recording stub for any name', () => {
    const logger = createMock();
    const { debug } = logger;
    assert.equal(debug('a'), undefined);
    assert.equal(logger.debug, debug);
    assert.deepEqual(callsTo(logger, 'debug'), [['a']]);
  });

  it('keeps values and classes as they are, and records calls to functions', () => {
    const mock = createMock({ level: 0, parent: undefined, type: DiskStore, twice: (n) => n * 2 });
    assert.deepEqual([mock.level, mock.parent, mock.type, mock.twice(2)], [0, undefined, DiskStore, 4]);
    assert.deepEqual(callsTo(mock, 'twice'), [[2]]);
    refuses(() => expects(mock, once()).method('level'), /"level" of this mock is not a method/);
  });

  it('has symbol methods once a test asks for them', () => {
    const mock = createMock();
    assert.equal(mock[Symbol.iterator], undefined);
    expects(mock, once()).method(Symbol.iterator).willReturn([1].values());
    assert.deepEqual([...mock], [1]);
  });

  it('still works after the code under test has frozen it', () => {
    const mock = Object.freeze(createMock());
    expects(mock, once()).method('read').willReturn(1);
    assert.equal(mock.read(), 1);
  });
});

describe('any mock', () => {
  afterEach(() => finishTest());

  class Query {
    // oxlint-disable-next-line no-thenable
    then() {}
    asymmetricMatch() {}
    toString() {}
    toJSON() {}
  }

  for (const [label, create] of [
    ['[Mock DiskStore]', () => createMock(DiskStore)],
    ['[Mock Query]', () => createMock(Query)],
    ['[Mock]', () => createMock()],
  ]) {
    it(`${label} can be returned from an async function, printed and compared`, async () => {
      const mock = create();
      assert.equal(await (async () => mock)(), mock);
      assert.deepEqual([inspect(mock), String(mock), `${mock}`], [label, label, label]);
      assert.equal(typeof JSON.stringify(mock), 'string');
      assert.equal(mock.asymmetricMatch, undefined);
      assert.ok(equalTo({ mock }).matches({ mock }));
      assert.ok(!equalTo({ mock }).matches({ mock: create() }));
      assert.notDeepEqual(mock, create());
    });

    if (label === '[Mock DiskStore]') continue;
    it(`${label} is a thenable once a test says so`, async () => {
      const mock = create();
      expects(mock, once())
        .method('then')
        .willReturnCallback((resolve) => resolve('rows'));
      assert.equal(await mock, 'rows');
    });
  }

  it('is collected once dropped, or once its test has ended', () => {
    const script = `
      const { any, createMock, createPartialMock, expects, finishTest } = require('unprivate');
      class Service { run() {} }
      const make = () => [createMock(Service), createPartialMock(Service, ['run']), createMock()].map((mock) => {
        mock.run(mock);
        return new WeakRef(mock);
      });
      const countAlive = async (refs) => {
        await new Promise(setImmediate);
        gc();
        return refs.filter((ref) => ref.deref()).length;
      };
      (async () => {
        const [dropped, expecting] = [make(), make()];
        expecting.forEach((ref) => expects(ref.deref(), any()).method('run'));
        const counts = [await countAlive(dropped), await countAlive(expecting)];
        await finishTest();
        console.log(...counts.map(String), String(await countAlive(expecting)));
      })();`;
    const { stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', '-e', script], { cwd: root });
    assert.equal(`${stdout}${stderr}`, '0 3 0\n');
  });
});
