import assert from 'node:assert/strict';
import sinon from 'sinon';
import { any, anything, createMock, expects, finishTest, never, once, satisfies, verify } from 'unprivate';
import { refuses } from './failures.js';

/** The message with which `never().with(...forbidden)` fails a call whose error is swallowed, if it does. */
function judge(forbidden, args) {
  const log = createMock();
  expects(log, never())
    .method('error')
    .with(...forbidden);
  try {
    log.error(...args);
  } catch {}
  try {
    verify(log);
    return 'allowed';
  } catch (error) {
    return error.message;
  }
}

describe('never() with arguments', () => {
  afterEach(() => finishTest());

  const hasText = (entry) => entry.text.includes('boom');

  it('fails a call on which a predicate throws, at any depth', () => {
    const message = /^never\(\) cannot tell whether mock\.error\(.*'boom'.*\) is forbidden: Cannot read/;
    assert.match(judge([hasText], ['boom']), message);
    assert.match(judge([{ entry: satisfies(hasText) }], [{ entry: 'boom' }]), message);
    assert.equal(judge([hasText], [{ text: 'fine' }]), 'allowed');
  });

  it('allows such a call if another argument rules it out', () => {
    assert.equal(judge([hasText, 'fatal'], ['boom', 'minor']), 'allowed');
  });

  it('reads a class and a regular expression as descriptions', () => {
    assert.match(judge([Error], [new TypeError('boom')]), /never to be called/);
    assert.match(judge([/boom/g], ['a boom']), /never to be called/);
    assert.deepEqual([judge([Error], ['boom']), judge([/boom/], ['fine'])], ['allowed', 'allowed']);
  });

  it("takes another library's matchers", () => {
    assert.match(judge([sinon.match({ code: 1 })], [{ code: 1, text: 'a' }]), /never to be called/);
    assert.equal(judge([sinon.match({ code: 1 })], [{ code: 2 }]), 'allowed');
    const isShort = { $$typeof: Symbol.for('jest.asymmetricMatcher'), asymmetricMatch: (text) => text.length < 3 };
    assert.match(judge([isShort], ['no']), /never to be called/);
  });

  it('refuses a count, or an anything that is not called', () => {
    refuses(() => judge([any()], []), /^A count of calls \(any number of times\).*\n.*write anything\(\)/);
    refuses(() => judge(['a', { ids: [once()] }], []), /^A count of calls \(once\)/);
    refuses(() => judge([{ id: anything }], []), /Write anything\(\)/);
  });
});
