import assert from 'node:assert/strict';
import { constraints, createMock, finishTest, that } from 'unprivate';
import { linkProject } from '../../support/project.js';
import { Cart, readRisks, refuses } from './support.js';

describe('that(): a chain with no assertion', () => {
  afterEach(finishTest);

  const user = {
    isAdmin: false,
    age: 3,
    validate: () => false,
    get isActive() {
      return false;
    },
    get cache() {
      return 1;
    },
  };

  const mistakes = {
    'a condition': () => that(user.age === 4),
    'a field': () => that(user).isAdmin,
    'a field after an assertion': () => that(user).isObject().age,
    'a boolean getter': () => that(user).isActive,
    'a getter of a built-in': () => that(new Map()).size,
    'a method of a string': () => that('abc').match(/z/),
    'a method of an array that changes nothing': () => that([1]).indexOf(2),
    'a call that was only prepared': () => that(new Cart()).callable('add', -1),
    'a query': () => that(user).jmesPath('age'),
    'a message': () => that(false).as('must hold'),
    'a step back': () => that(user).age.exit(),
  };
  for (const [name, action] of Object.entries(mistakes)) {
    it(`fails the test for ${name}, at its line`, () => {
      action();
      assert.throws(finishTest, ({ message, stack }) => {
        assert.match(message, /^Nothing was asserted about/);
        assert.match(stack.match(/^ +at .*/m)[0], /unchecked\.spec/);
        return true;
      });
    });
  }

  const risks = {
    'a boolean result': [() => that(user).validate(), /Object\.validate\(\) returned false[^]*unchecked\.spec/],
    'a mapped boolean': [() => that(1).insteadof((n) => n > 1), /returned false/],
    "a user's getter": [() => that(user).cache, /Nothing was asserted about Object\.cache/],
    'a search': [() => that([1]).find((n) => n > 1), /Nothing was asserted/],
    'a thenable that was not awaited': [() => that({ find: () => ({ then() {} }) }).find(), /Add resolves or rejects/],
    'a method that was not called': [() => that(user).validate.isTruthy(), /a function that was not called/],
    NotContainsAny: [() => that('abc').stringNotContainsAny(['a', 'z']), /use stringNotContainsAll\(\)/],
    'an empty array in a subset': [() => that({ errors: ['a'] }).subsetEquals({ errors: [] }), /An empty array/],
  };
  for (const [name, [action, message]] of Object.entries(risks)) {
    it(`reports ${name} as risky, and passes`, () =>
      assert.match(readRisks(action), new RegExp(`Risky[^]*${message.source}`)));
  }

  it('says nothing of a chain that did something, or was used', () => {
    const risks = readRisks(() => {
      const cart = that(new Cart());
      cart.add(1);
      cart.owner = 'you';
      cart.add(cart.count);
      that(user).do('validate');
      that([1]).push(2);
      that('a').regex(/a/);
      that([1]).foreach((n) => that(n).isInt());
      that(user).age.exit().isObject();
      that(Cart).isTruthy();
      that(createMock()).isTruthy().isObject();
      that('abc').stringNotContainsAny(['y', 'z']);
      that({ errors: [] }).subsetEquals({ errors: constraints.isEmpty() });
    });
    assert.equal(risks, '');
  });

  it("does not take a method of the chain for the subject's own", () => {
    refuses(() => that({ exit: assert.fail }).exit().wasNotThrown(), /own exit\(\) was not called[^]*try\('exit'\)/);
  });

  it('blames the test that made the chain, and neither a fixture nor a test that failed first', () => {
    const spec = `const { that } = require('unprivate');
      let cart;
      beforeEach(() => { cart = that({ total: 1 }); });
      it('leaves the fixture alone', () => {});
      it('forgets', () => { that({}); });
      it('throws', () => { const late = that({}); throw new Error('early'); });
      it('uses the fixture', () => { cart.total.is(1); });`;
    const hooks = require.resolve('unprivate/mocha');
    const { output } = linkProject({ 'a.js': spec }, ['mocha']).run('mocha', ['--require', hooks, 'a.js']);
    assert.match(output, /2 passing[^]*2 failing[^]*forgets:[^]*Nothing was asserted about that\(Object\)[^]*a\.js:5/);
    assert.equal(output.match(/Nothing was asserted/g).length, 1);
  });
});
