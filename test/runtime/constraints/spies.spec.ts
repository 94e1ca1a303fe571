import { mock as nodeMock } from 'node:test';
import sinon from 'sinon';
import { anything, atLeast, constraints, createMock, finishTest, Reflect, that } from 'unprivate';
import { Cart, fails, refuses } from '../that/support.js';

describe('constraints: calls of mocks, stubs and spies', () => {
  afterEach(finishTest);

  const makers = {
    'a mock method': () => createMock().send,
    'a stubbed method': () => {
      const mailer = { send() {} };
      Reflect.on(mailer).stub('send');
      return mailer.send;
    },
    'a Sinon spy': () => sinon.spy(),
    'a mock function of node:test': () => nodeMock.fn(),
  };
  for (const [name, make] of Object.entries(makers)) {
    it(`counts the calls of ${name}, and compares their arguments`, () => {
      const send = make();
      that(send).wasNotCalled().wasCalled(0).wasNotCalledWith();
      fails(() => that(send).wasCalled(), /was called\.\n {2}It was not called\./);
      send('ann', { retries: 1 });
      fails(() => that(send).wasCalledWith('ann', { retries: 2 }), /\[1\]\.retries is equal to 2\.\n {2}Actual: 1/);
      send('bo', undefined);
      that(send).wasCalled().wasCalled(2).wasNotCalled(1).wasCalled(atLeast(2)).wasCalled(constraints.lt(3));
      that(send).wasCalledWith('ann', { retries: anything() }).wasCalledWith('bo').wasNotCalledWith('ann');
      fails(
        () => that(send).wasNotCalled(),
        /It was called 2 times:\n +\('ann', \{ retries: 1 \}\)\n +\('bo', undefined\)/,
      );
      fails(() => that(send).wasCalled(atLeast(3)), /was called at least 3 times/);
      fails(() => that(send).wasNotCalledWith(sinon.match.string), /was not called with/);
    });
  }

  it('reads the handle of a stub of a #method', () => {
    const cart = new Cart();
    const total = Reflect.on(cart).spy('#total');
    that(cart).total(1).is(4);
    that(total)
      .wasCalled(1)
      .wasCalledWith(1)
      .calls.isEqual([[1]]);
    that(cart)['#total'].wasCalled(1);
  });

  it('compares the first calls of two', () => {
    for (const [open, close, unused] of [0, 1].map((n) => [0, 0, 0].map(() => (n ? sinon.spy() : createMock().run)))) {
      for (const step of [open, close, open]) step();
      that(open).wasCalledBefore(close);
      that(close).wasNotCalledBefore(open);
      fails(() => that(close).wasCalledBefore(open), /The other was called first/);
      fails(() => that(unused).wasCalledBefore(open), /It was not called/);
      fails(() => that(open).wasCalledBefore(unused), /The other was not called/);
      fails(() => that(open).wasNotCalledBefore(unused), /The other was not called/);
    }
  });

  it('fails, with Not as without, where the order is not known', () => {
    const spies = [sinon.spy(), createMock().run, nodeMock.fn(), nodeMock.fn()];
    for (const spy of spies) spy();
    fails(() => that(spies[0]).wasNotCalledBefore(spies[1]), /count calls separately/);
    fails(() => that(spies[2]).wasCalledBefore(spies[3]), /node:test does not record the order/);
  });

  it('does not say of an ordinary function that it was not called', () => {
    fails(() => that(() => {}).wasNotCalled(), /It is not a mock method, a stub or a spy/);
    refuses(() => that(sinon.spy()).wasCalledBefore(() => {}), /It takes a mock method/);
  });
});
