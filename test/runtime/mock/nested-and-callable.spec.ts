import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { mock as nodeMock } from 'node:test';
import sinon from 'sinon';
import { callsTo, createMock, exactly, expects, finishTest, never, once, Reflect, that, verify } from 'unprivate';
import { fails, refuses } from './failures.js';

describe('nested members of an interface mock', () => {
  afterEach(() => finishTest());

  it('can be called and expected at any depth', async () => {
    const db = createMock();
    expects(db.shop.order, once()).method('find').with(1).willResolve('tea');
    assert.equal(await db.shop.order.find(1), 'tea');
    assert.equal(db.shop.user.find(2), undefined);
    assert.deepEqual([callsTo(db.shop.order, 'find'), callsTo(db.shop.user.find)], [[[1]], [[2]]]);
    assert.equal(await db.shop, db.shop);
  });

  it('are verified with their parent, and apart from their siblings', () => {
    const db = createMock({ name: 'test' });
    expects(db.order, once()).method('find');
    db.user.find(2);
    verify(db.user);
    const message = 'Expected mock.order.find to be called once, but it was not called.';
    for (const mock of [db, db.order]) fails(() => verify(mock), `${message}\n  Other calls:\n    mock.user.find(2)`);
  });

  it('may have the names that functions have', () => {
    const api = createMock();
    for (const name of ['name', 'length', 'call', 'apply', 'bind']) {
      for (const mock of [api, api.rpc]) {
        expects(mock, once()).method(name).with(1, 2).willReturn(name);
        assert.equal(mock[name](1, 2), name);
      }
    }
  });

  it('do not pass for a Sinon spy', () => {
    const { send } = createMock();
    assert.deepEqual([send.calledOnce, send.notCalled, send.callCount], [undefined, undefined, undefined]);
    assert.throws(() => sinon.assert.calledOnce(send), /is not stubbed/);
  });

  it('say what to do about the empty field of a class', () => {
    class Client {
      orders = new Map();
    }
    refuses(() => expects(createMock(Client).orders, once()), /got undefined\.\n.*createMock<TheClass>\(\)/);
  });
});

describe('the mock of a function type', () => {
  afterEach(() => finishTest());

  it('is called, expected and listed without a name', () => {
    const notify = createMock();
    expects(notify, exactly(4)).with('a').willReturn(1);
    assert.deepEqual(
      [notify('a'), notify.call(null, 'a'), notify.apply(null, ['a']), notify.bind(null, 'a')()],
      [1, 1, 1, 1],
    );
    assert.equal(callsTo(notify).length, 4);
  });

  it('serves as a listener and as a constructor', () => {
    const [listener, Client] = [createMock(), createMock()];
    expects(listener, once());
    new EventEmitter().on('data', listener).emit('data', 1);
    that(listener).wasCalledWith(1);
    expects(Client, once()).with('url').willReturn({ id: 1 });
    assert.deepEqual(new Client('url'), { id: 1 });
  });

  it('takes an implementation, and overrides for its properties', () => {
    const fetcher = createMock((url) => `body of ${url}`, { retries: 3 });
    assert.deepEqual([fetcher('a'), fetcher.retries, callsTo(fetcher)], ['body of a', 3, [['a']]]);
  });

  it('takes a function expression or a Sinon stub as an implementation, not as a class', () => {
    assert.equal(
      createMock(function () {
        return 1;
      })(),
      1,
    );
    assert.equal(createMock(sinon.stub().returns(2))(), 2);
  });

  it('can be forbidden, but a forgotten method() is not taken for that', () => {
    const [notify, logger] = [createMock(), createMock()];
    expects(notify, never()).withAnyArguments();
    verify(notify);
    fails(() => notify(), /never to be called/);
    fails(() => verify(notify), /never to be called/);
    expects(logger, never());
    logger.error('boom');
    refuses(() => verify(logger), /names no method/);
  });

  it('is a plain object if it has only overrides', () => {
    const options = createMock({ port: 1 });
    assert.deepEqual([typeof options, JSON.stringify(options)], ['object', '{"port":1}']);
    refuses(() => callsTo(options), /is not a function, so a method must be named/);
  });

  it('takes values as an object does', () => {
    const mock = Object.assign(createMock(), { name: 'Ann', length: 2 });
    Reflect.on(mock).setProperty('level', 1);
    assert.equal(JSON.stringify(mock), '{"name":"Ann","length":2,"level":1}');
  });
});

describe('createMock', () => {
  afterEach(() => finishTest());

  it('returns the mock from willReturnSelf(), even to a detached call', () => {
    class Query {
      where() {}
    }
    for (const query of [createMock(Query), createMock(), createMock().query]) {
      expects(query, exactly(2)).method('where').willReturnSelf();
      const { where } = query;
      assert.equal(where().where(), query);
    }
  });

  it('takes a bound mock method for a callback', () => {
    const [clock, timer] = [createMock(Date), createMock()];
    const callback = clock.getTime.bind(clock);
    expects(timer, once()).method('start').with(callback);
    timer.start(callback);
    Reflect.on(clock).getMethod('getTime')(1);
    that(Reflect.on(clock).getMethod('getTime')).wasCalledWith(1);
  });

  it('makes an interface mock for an injection token', () => {
    for (const token of ['MAILER', Symbol('mailer'), Object]) assert.equal(createMock(token).send(), undefined);
  });

  for (const [library, create] of [
    ['Sinon', () => sinon.stub().returns('foreign')],
    ['node:test', () => nodeMock.fn(() => 'foreign')],
  ]) {
    it(`keeps a mock function of ${library} as it is, until an expectation takes over`, () => {
      class Mailer {
        queue = () => {};
        send() {}
      }
      for (const [make, name] of [
        [(overrides) => createMock(overrides), 'send'],
        [(overrides) => createMock(Mailer, overrides), 'send'],
        [(overrides) => createMock(Mailer, overrides), 'queue'],
      ]) {
        const foreign = create();
        const mock = make({ [name]: foreign });
        mock[name](1);
        assert.deepEqual(callsTo(mock, name), [[1]]);
        assert.equal(mock[name], foreign);
        expects(mock, once()).method(name).with(2);
        assert.equal(mock[name](2), 'foreign');
        assert.deepEqual(callsTo(mock, name), [[1], [2]]);
      }
    });
  }
});
