import 'reflect-metadata';
import assert from 'node:assert/strict';
import { promisify } from 'node:util';
import { createMock, finishTest, Reflect } from 'unprivate';
import { linkProject } from '../../support/project.js';
import { load, transpile } from '../../support/transpile.js';

const describeAll = (...objects) => objects.map((object) => Object.getOwnPropertyDescriptors(object));

/** A legacy decorator that binds a method on first use and stores the result on the instance. */
const BOUND = `
  function bound(prototype, key, { value }) {
    return { configurable: true, get() {
      if (this === prototype || Object.hasOwn(this, key)) return value;
      const method = value.bind(this);
      Object.defineProperty(this, key, { configurable: true, get: () => method });
      return method;
    } };
  }
  export class Door { state = 'shut'; @bound read() { return this.state; } }`;

describe('a stub or a spy is faithful to what it replaces', () => {
  afterEach(() => finishTest());

  it('has its metadata, name, length, text and properties', async () => {
    class Routes {
      async list(_page, _size) {}
    }
    const original = Object.assign(Routes.prototype.list, { [promisify.custom]: () => 'custom', hits: 0 });
    Reflect.defineMetadata('roles', ['admin'], original);
    const read = ({ list }) => [
      Reflect.getOwnMetadata('roles', list),
      [list.name, list.length, String(list), list[Symbol.toStringTag], Object.keys(list), promisify(list)()],
    ];
    const before = read(Routes.prototype);
    const [plain, frozen] = [new Routes(), Object.freeze(new Routes())];
    for (const target of [plain, frozen, Routes, Routes]) Reflect.on(target).spy('list');
    for (const object of [plain, frozen, Routes.prototype]) assert.deepEqual(read(object), before);
    original.hits++;
    assert.equal(plain.list.hits, 1);
    finishTest();
    Reflect.on(Routes).symbol('list');
    assert.deepEqual(Reflect.getOwnMetadata('roles', Routes.prototype.list), ['admin']);
  });

  it('can be constructed, if it replaces a class', () => {
    class Client {
      constructor(readonly url) {}
    }
    const sdk = { Client };
    const spy = Reflect.on(sdk).spy('Client');
    assert.deepEqual(new sdk.Client('a'), new Client('a'));
    Reflect.on(sdk).stub('Client', () => ({ fake: true }));
    assert.deepEqual([new sdk.Client('b'), spy.calls], [{ fake: true }, [['a']]]);
  });

  it('can watch the built-in methods that recording a call uses', () => {
    const spies = ['push', 'filter', 'find'].map((name) => Reflect.on(Array).spy(name));
    const list = [];
    list.push(1);
    const pushed = [...spies[0].calls];
    finishTest();
    assert.deepEqual([list, pushed.at(-1)], [[1], [1]]);
  });

  it('leaves no trace after the restore', () => {
    class Till {
      static #count() {}
      #price() {}
      get #tax() {
        return 1;
      }
      total() {}
    }
    const [till, frozen] = [new Till(), Object.freeze(new Till())];
    const before = describeAll(Till, Till.prototype, till, Object.prototype);
    for (const target of [Till, till, frozen]) {
      for (const name of ['#count', '#price', '#tax', 'total']) Reflect.on(target).stub(name);
    }
    finishTest();
    assert.deepEqual(describeAll(Till, Till.prototype, till, Object.prototype), before);
  });

  for (const plain of [false, true]) {
    describe(`an auto-bound method of a class built ${plain ? 'without' : 'with'} the transformer`, () => {
      let Door;
      beforeEach(() => ({ Door } = load(BOUND, { plain, experimentalDecorators: true })));

      it('stays bound under a spy, which counts each call', () => {
        const door = new Door();
        const spies = [Reflect.on(Door).spy('read'), Reflect.on(door).spy('read')];
        const { read } = door;
        assert.deepEqual([read(), door.read(), new Door().read(), door.read === read], ['shut', 'shut', 'shut', true]);
        assert.deepEqual([spies[0].calls.length, spies[1].calls.length], [3, 2]);
        finishTest();
        assert.deepEqual([Reflect.ownKeys(door), (0, door.read)()], [['state'], 'shut']);
      });

      it('gives a fake the instance as this', () => {
        for (const door of [new Door(), Door]) {
          using _stub = Reflect.on(door).stub('read', function () {
            return `not ${this.state}`;
          });
          assert.equal((0, (door === Door ? new Door() : door).read)(), 'not shut');
        }
      });
    });
  }

  it('replaces the function behind a getter of a module object, or with { get } the getter', () => {
    let send = () => 'real';
    const mail = {
      get send() {
        return send;
      },
    };
    const spy = Reflect.on(mail).spy('send');
    send = (to) => `newer to ${to}`;
    assert.deepEqual([mail.send('Ann'), mail.send === mail.send, spy.calls], ['newer to Ann', true, [['Ann']]]);
    Reflect.on(mail).stub('send', () => 'fake');
    assert.equal(mail.send(), 'fake');
    Reflect.on(mail).stub('send', { get: () => 'no function' });
    assert.equal(mail.send, 'no function');
  });

  it('follows a CommonJS re-export to its source, and says what to do about an ES module', () => {
    const compile = (source) => transpile(source, { plain: true });
    const project = linkProject({
      'send.js': compile(`export const send = () => 'real';`),
      'copy.js': `exports.send = require('./send.js').send;`,
      'mail.js': compile(`export { send as post } from './send.js';`),
      'index.js': compile(`export * from './mail.js';`),
      'native.mjs': 'export function send() {}',
      'main.js': `
        const { Reflect } = require('unprivate');
        const [copy, index] = [require('./copy.js'), require('./index.js')];
        const stub = Reflect.on(index).stub('post', () => 'fake');
        console.log(index.post(), copy.send());
        stub.restore();
        console.log(index.post === copy.send);
        import('./native.mjs').then((native) => Reflect.on(native).stub('send')).catch((error) => console.log(error.message));`,
    });
    const { stdout } = project.succeed(process.execPath, ['main.js']);
    assert.match(stdout, /^fake real\ntrue\n"send" cannot be replaced: .*non-configurable.*\n.*Reflect\.onModule/);
  });

  it('calls a non-configurable property that, and gives the way out', () => {
    class Store {
      constructor() {
        Object.defineProperty(this, 'add', { value: () => {} });
      }
      add() {}
    }
    const message =
      /^Store\.add cannot be (replaced|written): it is a non-configurable property\.\n.*safeDescriptors: false/;
    assert.throws(() => Reflect.on(new Store()).stub('add'), { message });
    assert.throws(() => Reflect.on(new Store()).setProperty('add', () => {}), { message });
  });
});

describe('a class whose fields run setters that need the constructor of a parent', () => {
  const { Element } = load(
    `export class Element { constructor() { this.changed = new Set(); } update(name) { this.changed.add(name); } }`,
    { plain: true },
  );
  const legacy = `
    const property = (prototype, key) => void Object.defineProperty(prototype, key, {
      configurable: true,
      get() { return this['_' + key]; },
      set(value) { this['_' + key] = value; this.update(key); },
    });
    export const define = (Element) => {
      class Tag extends Element { @property label = 'a'; @property items = JSON.parse('['); }
      return Tag;
    };`;
  const standard = `
    const property = ({ set }, { name }) => ({
      init(value) { this.update(name); return value; },
      set(value) { set.call(this, value); this.update(name); },
    });
    export const define = (Element) => {
      class Tag extends Element { @property accessor label = 'a'; @property accessor items = JSON.parse('['); }
      return Tag;
    };`;

  for (const [kind, source, options] of [
    ['legacy', legacy, { experimentalDecorators: true, useDefineForClassFields: false }],
    ['standard', standard, {}],
  ]) {
    it(`can be mocked, and made without its constructor, under ${kind} decorators`, () => {
      const Tag = load(source, options).define(Element);
      const before = describeAll(Tag.prototype, Element.prototype);
      assert.equal(createMock(Tag, { label: 'b' }).label, 'b');
      assert.equal(Reflect.on(Tag, { initializers: false }).getInstance().label, undefined);
      const tag = Reflect.on(Tag).setProperty('items', [1]).getInstance();
      assert.deepEqual([tag.label, tag.items], ['a', [1]]);
      assert.deepEqual(describeAll(Tag.prototype, Element.prototype), before);
    });
  }

  it('can be mocked if its built-in parent refuses to be constructed', () => {
    class Signal extends AbortSignal {
      #reasons = [];
    }
    assert.ok(createMock(Signal) instanceof Signal);
  });
});
