import assert from 'node:assert/strict';
import { mock as nodeMock } from 'node:test';
import sinon from 'sinon';
import {
  any,
  callsTo,
  createMock,
  createPartialMock,
  expects,
  finishTest,
  hideMembers,
  never,
  once,
  that,
  verify,
} from 'unprivate';
import { fails, refuses } from './failures.js';

class Repo {
  find(_id?) {}
  save() {}
}

const makers = {
  'a class mock': () => createMock(Repo),
  'an interface mock': () => createMock(),
  'an interface mock with overrides': () => createMock({}),
  'a nested mock': () => createMock().repo,
};

describe('a mock as an object', () => {
  afterEach(() => finishTest());

  for (const [title, make] of Object.entries(makers)) {
    it(`${title} has what a test set up as own properties, until that test ends`, () => {
      const mock = make();
      mock.save();
      callsTo(mock, 'save');
      assert.deepEqual(Object.keys(mock), []);
      expects(mock, never()).method('find');
      mock.save.mockReturnValue(1);
      assert.deepEqual(Object.keys(mock), ['find', 'save']);
      assert.equal(Object.assign({}, mock).save(), 1);
      fails(() => ({ ...mock }).find(), /never to be called/);
      fails(() => verify(mock), /never to be called/);
      finishTest();
      assert.deepEqual(Object.keys(mock), []);
    });

    it(`${title} can hide a member, until a test expects it`, () => {
      const mock = make();
      assert.equal(hideMembers(mock, 'schedule', 'find'), mock);
      assert.deepEqual([mock.schedule, 'schedule' in mock, mock.find], [undefined, false, undefined]);
      expects(mock, once()).method('find').willReturn(1);
      assert.equal(mock.find(), 1);
    });

    it(`${title} has the same properties however many mocks came before`, () => {
      const describeAll = (mock) =>
        Object.getOwnPropertySymbols(mock).map((key) => `${String(key)} ${String(mock[key])}`);
      assert.deepEqual(describeAll(make()), describeAll(make()));
    });
  }

  it('keeps the way to a nested member that is set up', () => {
    const props = createMock({});
    expects(props.api.users, any()).method('find').willReturn(1);
    expects(props.onClose, never()).withAnyArguments();
    assert.deepEqual([Object.keys(props), Object.keys(props.api)], [['api', 'onClose'], ['users']]);
  });

  it('keeps the overrides of a class in a copy, but not in that of a partial mock, which runs real code', () => {
    const overrides = { find: () => 1 };
    assert.equal({ ...createMock(Repo, overrides) }.find(), 1);
    assert.deepEqual(Object.keys(createPartialMock(Repo, [], overrides)), []);
  });

  it('can be copied into the overrides of another', () => {
    const mock = createMock({ ...createMock({ id: 1 }), name: 'Ann' });
    assert.deepEqual(Object.entries(mock).flat(), ['id', 1, 'name', 'Ann']);
  });

  it('has its label for a name, which is what the runners print', () => {
    assert.deepEqual([`${createMock().name}`, createMock().db.find.name], ['[Mock]', '[Mock db.find]']);
  });

  it('gets its name back when the test that changed it ends', () => {
    const { find } = createMock(Repo);
    assert.equal(find.mockName('lookup').getMockName(), 'lookup');
    finishTest();
    assert.equal(find.getMockName(), 'Repo.find');
  });

  describe('as a whole', () => {
    for (const make of [() => createMock(), () => createMock({}), () => createMock().nested]) {
      it(`clears and resets each method of ${make}`, () => {
        const mock = Object.assign(make(), { sinon: sinon.spy(), node: nodeMock.fn(), other: createMock() });
        mock.other.owner = mock;
        mock.db.find.mockReturnValue(1);
        for (const method of [mock.db.find, mock.sinon, mock.node, mock.other.send]) method();
        assert.equal(mock.mockClear(), mock);
        for (const method of [mock.db.find, mock.sinon, mock.node, mock.other.send]) that(method).wasNotCalled();
        assert.equal(mock.db.find(), 1);
        mock.mockReset();
        assert.equal(mock.db.find(), undefined);
      });
    }

    it('refuses a check of its calls once a method has been called', () => {
      const [mock, holder] = [createMock(), Object.assign(createMock(), { send: sinon.spy() })];
      that(mock).wasNotCalled();
      mock.db.find();
      holder.send();
      for (const whole of [mock, mock.db]) {
        assert.throws(() => that(whole).wasNotCalled(), /used as an object\.\n.*such as mock\.db\.find/);
        refuses(() => whole.mock.calls, /used as an object/);
      }
      assert.throws(() => that(holder).wasNotCalled(), /such as mock\.send/);
      for (const other of [createMock({}), createMock(Repo)]) assert.throws(() => that(other).wasNotCalled());
    });

    it('checks its own calls if it is known to be a function', () => {
      const [implemented, called, bound] = [createMock(() => 1), createMock(), createMock()];
      called();
      for (const mock of [implemented, called]) mock.get();
      void [String(bound.name), String(bound), bound.bind(null)];
      that(implemented).wasNotCalled();
      that(called).wasCalled(1);
      that(bound).wasNotCalled();
    });
  });
});
