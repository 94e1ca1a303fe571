import assert from 'node:assert/strict';
import { mock as nodeMock } from 'node:test';
import { createSandbox } from 'sinon';
import { createMock, finishTest, Reflect } from 'unprivate';

const sinon = createSandbox();

const makeClass = () =>
  class Auth {
    role() {
      return 'real';
    }
    get level() {
      return 'real';
    }
  };

describe("a stub on top of another library's spy", () => {
  afterEach(() => finishTest());

  const spies = {
    Sinon: (object) => sinon.stub(object, 'role').returns('spy'),
    'node:test': (object) => nodeMock.method(object, 'role', () => 'spy').mock,
  };

  for (const [library, spyOn] of Object.entries(spies)) {
    for (const first of ['spy', 'stub']) {
      it(`leaves the real method when the ${first} ends first, with ${library}`, () => {
        const Auth = makeClass();
        const auth = new Auth();
        for (const [target, holder] of [
          [Auth, Auth.prototype],
          [auth, auth],
        ]) {
          const spy = spyOn(holder);
          const stubs = ['lower', 'stub'].map((role) => Reflect.on(target).stub('role', () => role));
          assert.equal(auth.role(), 'stub');
          if (first === 'spy') spy.restore();
          for (const stub of stubs) stub.restore();
          assert.equal(auth.role(), first === 'spy' ? 'real' : 'spy');
          if (first === 'stub') spy.restore();
          assert.equal(auth.role(), 'real');
        }
      });
    }
  }

  it('does not bring the spy back through a later stub', () => {
    const Auth = makeClass();
    const spy = spies.Sinon(Auth.prototype);
    Reflect.on(Auth).stub('role');
    spy.restore();
    Reflect.on(Auth).spy('role');
    assert.equal(new Auth().role(), 'real');
    finishTest();
    assert.equal(new Auth().role(), 'real');
  });

  it('does not bring back a fake timer', () => {
    const real = globalThis.setInterval;
    const clock = sinon.useFakeTimers({ toFake: ['setInterval'] });
    const spy = Reflect.on(globalThis).spy('setInterval');
    clock.restore();
    spy.restore();
    assert.equal(globalThis.setInterval, real);
  });

  it('still undoes an assignment over a stub that lies on the real method', () => {
    const auth = new (makeClass())();
    Reflect.on(auth).stub('role');
    auth.role = () => 'assigned';
    finishTest();
    assert.equal(auth.role(), 'real');
  });
});

describe('a stub', () => {
  afterEach(() => finishTest());

  it('that cannot be taken out of a frozen object passes its calls on, and refuses further answers', () => {
    const Auth = makeClass();
    for (const name of ['role', 'level']) Reflect.on(Auth).stub(name, () => 'fake');
    Object.freeze(Auth.prototype);
    finishTest();
    assert.deepEqual([new Auth().role(), new Auth().level], ['real', 'real']);
    assert.throws(() => Auth.prototype.role.mockReturnValue('lost'), /stub of Auth\.role has been restored/);
  });

  it('takes answers without effect once the test itself has restored it, as a spy of the runner does', () => {
    const auth = new (makeClass())();
    const stub = Reflect.on(auth).stub('role');
    stub.mockRestore();
    stub.mockReturnValue('late');
    assert.equal(auth.role(), 'real');
  });

  it('forgets its calls and results at mockClear()', () => {
    const auth = new (makeClass())();
    const spy = Reflect.on(auth).spy('role');
    const { calls, results } = spy;
    auth.role(1);
    spy.mockClear();
    auth.role(2);
    assert.deepEqual([calls, results], [[[2]], [{ type: 'return', value: 'real' }]]);
  });

  it('of the constructor is refused', () => {
    const Auth = makeClass();
    for (const target of [Auth, new Auth()]) {
      assert.throws(
        () => Reflect.on(target).stub('constructor'),
        /constructor of Auth cannot be stubbed.*\n.*onModule/,
      );
    }
  });

  it('adds one frame to a stack, as a mock method does', () => {
    const countOurs = (object) => {
      const frames = (function caller() {
        return object.trace().split('\n');
      })();
      return frames.findIndex((frame) => frame.includes('at caller')) - 2;
    };
    const trace = () => new Error('here').stack;
    const [spied, stubbed] = [{ trace }, { trace() {} }];
    Reflect.on(spied).spy('trace');
    Reflect.on(stubbed).stub('trace', trace);
    assert.deepEqual([{ trace }, spied, stubbed, createMock({ trace })].map(countOurs), [0, 1, 1, 1]);
  });
});
