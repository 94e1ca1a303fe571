import assert from 'node:assert/strict';
import { createSandbox } from 'sinon';
import { any, createMock, expects, finishTest, never, once, Reflect, verify } from 'unprivate';
import { fails } from './failures.js';

const sinon = createSandbox();

class Repo {
  find() {}
  save() {}
}

const makers = { 'a class mock': () => createMock(Repo), 'an interface mock': () => createMock() };

describe('an expectation that something shadows', () => {
  afterEach(() => finishTest());

  const covers = {
    'an assigned function': (mock) => (mock.find = () => {}),
    'another mock': (mock) => (mock.find = createMock()),
    'a stub of Sinon': (mock) => (mock.find = sinon.stub()),
    'a stub of ours': (mock) => Reflect.on(mock).stub('find'),
  };

  for (const [title, make] of Object.entries(makers)) {
    for (const [cover, put] of Object.entries(covers)) {
      it(`fails, and says so, under ${cover} on ${title}`, () => {
        for (const count of [never(), once()]) {
          const mock = make();
          expects(mock, count).method('find');
          put(mock);
          mock.find();
          fails(() => verify(mock), /^Expected .*find .*, but this expectation is shadowed/);
        }
      });
    }

    it(`holds under what passes the calls on, before or after it is set, on ${title}`, () => {
      for (const watch of [(mock) => Reflect.on(mock).spy('find'), (mock) => sinon.spy(mock, 'find')]) {
        const [first, second] = [make(), make()];
        expects(first, once()).method('find');
        // The way in which an interface mock gets the member as a property of its own.
        second.find.mockImplementation();
        for (const mock of [first, second]) watch(mock);
        expects(second, once()).method('find');
        for (const mock of [first, second]) mock.find(1);
        verify(first, second);
      }
      const bound = make();
      expects(bound, never()).method('find');
      bound.find = bound.find.bind(bound);
    });

    it(`may be a default answer that the test replaces, on ${title}`, () => {
      const mock = make();
      for (const name of ['find', 'save']) expects(mock, any()).method(name).willReturn('default');
      mock.find = () => 'assigned';
      mock.save.mockReturnValue('returned');
      assert.deepEqual([mock.find(), mock.save()], ['assigned', 'returned']);
    });
  }

  it('fails at the end of the test, although the cover is gone by then', () => {
    const mock = createMock();
    expects(mock, never()).method('find');
    const stub = sinon.stub(mock, 'find');
    mock.find();
    stub.restore();
    fails(() => finishTest(), /shadowed: another function was put in the place of the method/);
  });

  it('fails if it gives an answer to a method that was replaced already', () => {
    const mock = Object.assign(createMock(Repo), { find: () => 1 });
    expects(mock, any()).method('find').willReturn(2);
    fails(() => verify(mock), /shadowed/);
  });

  it('answers in place of an earlier mockReturnValue(), and fails if a later one takes all its calls', () => {
    const mock = createMock();
    mock.find.mockReturnValue('default');
    expects(mock, once()).method('find').willReturn('own');
    assert.equal(mock.find(), 'own');
    verify(mock);
    expects(mock, once()).method('save').willReturn('lost');
    mock.save.mockReturnValue('later');
    assert.equal(mock.save(), 'later');
    fails(() => verify(mock), /shadowed: mockReturnValue\(\)/);
  });
});
