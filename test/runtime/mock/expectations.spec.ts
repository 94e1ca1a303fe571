import assert from 'node:assert/strict';
import { any, atLeast, atMost, createMock, exactly, expects, finishTest, never, once, verify } from 'unprivate';
import { fails, refuses } from './failures.js';

class Mailer {
  send(..._args) {}
  close() {}
}

const swallow = (action) => {
  try {
    action();
  } catch {}
};

describe('expectations', () => {
  let mailer;
  beforeEach(() => (mailer = createMock(Mailer)));
  afterEach(() => finishTest());

  for (const [count, allowed] of [
    [never(), [0]],
    [once(), [1]],
    [exactly(2), [2]],
    [atLeast(2), [2, 3]],
    [atMost(2), [0, 1, 2]],
    [any(), [0, 1, 2, 3]],
  ]) {
    it(`counts calls: ${count}`, () => {
      const passes = (calls) => {
        const mock = createMock(Mailer);
        expects(mock, count).method('send');
        for (let call = 0; call < calls; call++) swallow(() => mock.send());
        try {
          verify(mock);
          return true;
        } catch {
          return false;
        }
      };
      assert.deepEqual([0, 1, 2, 3].filter(passes), allowed);
    });
  }

  it('returns values in turn, and repeats the last', () => {
    expects(mailer, any()).method('send').willReturn(1, undefined, 3);
    assert.deepEqual([mailer.send(), mailer.send(), mailer.send(), mailer.send()], [1, undefined, 3, 3]);
  });

  it('throws, resolves, rejects and calls back', async () => {
    const error = new Error('down');
    expects(mailer, once()).method('send').willThrow(error);
    expects(mailer, once()).method('send').willResolve('sent');
    expects(mailer, once()).method('send').willReject(error);
    expects(mailer, any()).method('close').willReject(new Error('never made, so never unhandled'));
    expects(mailer, once())
      .method('send')
      .willReturnCallback(function (...args) {
        return [this, args];
      });
    assert.throws(() => mailer.send(), error);
    assert.equal(await mailer.send().then((result) => `${result}!`), 'sent!');
    await assert.rejects(mailer.send(), error);
    assert.deepEqual(mailer.send(1, 2), [mailer, [1, 2]]);
  });

  it('lets the override answer if the expectation does not', () => {
    const mock = createMock(Mailer, { send: () => 'override' });
    expects(mock, once()).method('send');
    assert.equal(mock.send(), 'override');
  });

  it('sends each call to the expectation for its arguments, in any order', () => {
    expects(mailer, once()).method('send').with('a').willReturn(1);
    expects(mailer, once()).method('send').with('b').willReturn(2);
    assert.deepEqual([mailer.send('b'), mailer.send('a')], [2, 1]);
  });

  it('lets a later expectation refine a general one, and holds it to its count', () => {
    expects(mailer, any()).method('send').willReturn('general');
    expects(mailer, once()).method('send').with('a').willReturn('special');
    assert.deepEqual([mailer.send('a'), mailer.send('b')], ['special', 'general']);
    fails(() => mailer.send('a'), /to be called once, but it was called 2 times/);
    fails(() => verify(mailer), /called 2 times/);
  });

  it('forbids with never() only the calls that it describes, whatever else allows them', () => {
    expects(mailer, never()).method('send').with('spam');
    mailer.send('ham');
    expects(mailer, any()).method('send');
    fails(() => mailer.send('spam'), /^Expected Mailer.send\('spam'\) never to be called, but it was called once/);
    fails(() => verify(mailer), /never to be called/);
  });

  it('lists the calls that were made, and points at the expectation', () => {
    mailer.send('early');
    (function arrange() {
      expects(mailer, exactly(2)).method('send');
    })();
    mailer.send('a', { copies: [1] });
    const error = fails(
      () => verify(createMock(), mailer),
      [
        'Expected Mailer.send to be called 2 times, but it was called once.',
        '  Calls:',
        "    Mailer.send('early'), before the expectation",
        "    Mailer.send('a', { copies: [ 1 ] })",
      ].join('\n'),
    );
    assert.deepEqual([error.actual, error.expected], [1, 2]);
    assert.match(error.stack, /\] \}\)\n {4}at arrange .*expectations\.spec/);
  });

  it('lists the latest other calls if the method had none, and every unmet expectation', () => {
    expects(mailer, once()).method('close');
    expects(mailer, atLeast(13)).method('send');
    for (let call = 1; call <= 12; call++) mailer.send(call);
    fails(
      () => verify(mailer),
      /not called\.\n {2}Other calls:\n {4}\(2 earlier\)\n {4}Mailer.send\(3\)[^]*at least 13/,
    );
  });

  describe('at the end of the test', () => {
    const ending = async () => finishTest();

    it('fails if a call is missing', async () => {
      expects(mailer, once()).method('send');
      await assert.rejects(ending, { name: 'AssertionError', message: /not called\.\n {2}The mock received no calls/ });
    });

    it('fails, once, if the code under test swallowed the error of a wrong call', async () => {
      expects(mailer, once()).method('send').with('a');
      for (const retry of ['b', 'c']) swallow(() => mailer.send(retry));
      await assert.rejects(ending, { name: 'AssertionError', actual: ['b'], expected: ['a'] });
    });

    it('fails if a call is broken after verify() has passed', async () => {
      expects(mailer, never()).method('send');
      verify(mailer);
      swallow(() => mailer.send());
      await assert.rejects(ending, /never to be called/);
    });

    it('fails if an expects() names no method', async () => {
      expects(mailer, once());
      await assert.rejects(ending, { name: 'UnprivateError', message: /names no method/ });
    });

    it('ends the expectations, and keeps the overrides', async () => {
      const mock = createMock(Mailer, { send: () => 'override' });
      expects(mock, once()).method('send').willReturn('expected');
      assert.equal(mock.send(), 'expected');
      await ending();
      assert.equal(mock.send(), 'override');
    });
  });

  it('refuses misuse at once', () => {
    const send = (count = any()) => expects(mailer, count).method('send');
    refuses(() => expects(new Mailer(), once()), /^expects\(\) takes a mock, but got Mailer/);
    refuses(() => verify(undefined), /^verify\(\) takes a mock/);
    refuses(() => expects(mailer, once), /takes a count after the mock/);
    refuses(() => expects(mailer, once()).method('sned'), /Did you mean "send"/);
    for (const calls of [-1, 1.5, NaN, '2', undefined]) refuses(() => exactly(calls), /takes a number of calls/);
    refuses(() => send().with(1).with(2), /already has its arguments/);
    refuses(() => send().willReturn(1).willThrow(2), /already has its answer/);
    refuses(() => send().willReturnCallback(1), /takes a function/);
    refuses(() => send().withConsecutive('a', 'b'), /one array of arguments for each call/);
    refuses(() => send(atMost(1)).withConsecutive(['a'], ['b']), /is expected at most once, but .*\n.*exactly\(2\)/);
  });
});
