import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import {
  any,
  callsTo,
  createDeepMock,
  createMock,
  createStrictMock,
  expects,
  finishTest,
  never,
  once,
  that,
  verify,
} from 'unprivate';
import { fails, refuses } from './failures.js';

class Shelf {
  onChange = () => {};
  get size() {
    return 1;
  }
  find(_name) {}
  add(_name) {}
  async load() {}
  toString() {}
}

describe('createStrictMock', () => {
  afterEach(() => finishTest());

  for (const [title, make] of [
    ['a class', (overrides) => createStrictMock(Shelf, overrides)],
    ['an interface', (overrides) => createStrictMock(overrides)],
  ]) {
    it(`of ${title} answers what is set up, in any of the ways`, () => {
      const shelf = make({ find: () => 1 });
      expects(shelf, once()).method('add');
      shelf.load.mockReturnValue(2);
      assert.deepEqual([typeof shelf, shelf.find('tea'), shelf.add('tea'), shelf.load()], ['object', 1, undefined, 2]);
      that(shelf.find).wasCalledWith('tea');
    });

    it(`of ${title} refuses any other call, and fails the test although the error is caught`, () => {
      for (const name of ['add', 'load', 'onChange']) {
        const shelf = make({});
        const error = fails(() => shelf[name]('tea'), new RegExp(`${name}\\('tea'\\) was called on a strict mock`));
        assert.match(error.stack.split('\n')[2], /strict-and-deep\.spec/);
        assert.throws(() => finishTest(), error);
      }
    });

    it(`of ${title} takes neither a never() nor a used-up answer for a set-up`, () => {
      const shelf = make({});
      expects(shelf, never()).method('add').with('coffee');
      shelf.find.mockReturnValueOnce(1);
      shelf.find();
      for (const call of [() => shelf.add('tea'), () => shelf.find()]) {
        fails(call, /strict mock/);
        fails(() => verify(shelf), /strict mock/);
      }
    });

    it(`of ${title} can be printed, read and awaited`, async () => {
      const shelf = make({});
      assert.equal(await shelf, shelf);
      assert.equal(String(shelf), inspect(shelf));
      assert.doesNotThrow(() => [JSON.stringify(shelf), shelf.size]);
    });
  }

  it('is strict as a function, and at any depth', () => {
    const mock = createStrictMock();
    for (const call of [mock.bind(null), () => mock.db.find()]) fails(call, /strict mock/);
    fails(() => verify(mock), /^mock\(\) was called/);
  });

  it('names itself when it refuses an argument', () => {
    refuses(() => createStrictMock(undefined), /^createStrictMock\(\) takes a class/);
  });
});

describe('createDeepMock', () => {
  afterEach(() => finishTest());

  it('makes mocks of the plain objects among its overrides, and keeps all other values', () => {
    const kept = { opened: new Date(0), tags: [{ id: 1 }], shelf: new Shelf(), mock: createMock({}), none: null };
    const store = createDeepMock({ front: { top: { find: () => 2 } }, ...kept });
    store.front.add('tea');
    assert.deepEqual([typeof store, typeof store.front, store.front.top.find('tea')], ['object', 'object', 2]);
    assert.deepEqual([callsTo(store.front, 'add'), callsTo(store.front.top, 'find')], [[['tea']], [['tea']]]);
    for (const [key, value] of Object.entries(kept)) assert.equal(store[key], value);
  });

  it('leaves the overrides as they are, and follows a cycle in them', () => {
    const node = { id: 1 };
    node.parent = { child: node };
    const tree = createDeepMock({ node: Object.freeze(node) });
    assert.equal(tree.node.parent.child, tree.node);
    assert.equal(node.parent.child, node);
  });

  it('answers a call with a deep mock, the same for equal arguments', async () => {
    const db = createDeepMock();
    expects(db.table('orders').where({ paid: true, year: 1 }), once())
      .method('count')
      .willResolve(3);
    assert.equal(await db.table('orders', undefined).where({ year: 1, paid: true }).count(), 3);
    assert.notEqual(db.table('users'), db.table('orders'));
    assert.equal(await db.connect(), db.connect());
    assert.equal(db.curry(1)(2).name.first, db.curry(1)(2).name.first);
  });

  it('is verified and cleared with all that belongs to it', () => {
    const db = createDeepMock({ user: {} });
    const orders = db.table('orders');
    orders.count();
    db.user.count();
    db.mockClear();
    for (const method of [orders.count, db.user.count, db.table]) that(method).wasNotCalled();
    expects(orders, once()).method('clear');
    for (const mock of [db, db.table, orders]) fails(() => verify(mock), /^Expected mock\.table\('orders'\)\.clear to/);
    verify(db.user);
  });

  it('lets an answer end the chain, and an expectation without one go on', () => {
    const query = createDeepMock();
    expects(query, any()).method('where').willReturnSelf();
    expects(query, once()).method('select');
    assert.equal(typeof query.where(() => 1).select('id').first, 'function');
  });

  it('takes a class only as a type', () => {
    refuses(() => createDeepMock(Shelf), /takes overrides.*\n.*createDeepMock<TheClass>/);
  });
});
