import assert from 'node:assert/strict';
import { setImmediate as tick } from 'node:timers/promises';
import { constraints, createMock, finishTest, that } from 'unprivate';
import { linkProject } from '../../support/project.js';
import { Cart, fails, refuses } from './support.js';

const end = () => finishTest();

describe('that(): nothing passes by accident', () => {
  afterEach(finishTest);

  it('throws on a misspelt name, with a suggestion', () => {
    refuses(
      () => that(1).isEqaul(1),
      /"isEqaul" is neither an assertion nor a member of 1\.\n {2}Did you mean "isEqual"/,
    );
    refuses(() => that([]).eachIsNotNul(), /"eachIsNotNull"/);
    refuses(() => that(null).isNul(), /"isNull"/);
    refuses(() => that(new Cart()).itmes.isNotNull(), /"#items"/);
    refuses(() => that(new Cart())['#itmes'].isUndefined(), /"#items"/);
    refuses(() => that({ a: undefined }).a.b.isUndefined(), /Object\.a, which is undefined/);
    refuses(() => that(1).isInt.isNull(), /isInt has to be called/);
    that({}).absent.isUndefined();
  });

  it('refuses missing, extra and wrong arguments', () => {
    refuses(() => that(undefined).isEqual(), /isEqual\(\) needs an argument/);
    refuses(() => that('undefined').stringContains(undefined), /It takes a string/);
    refuses(() => that(true).isTrue(false), /It takes no arguments/);
    refuses(() => that(() => assert.fail()).throws(undefined), /It takes a class/);
    refuses(() => that(1).isEqualAll([]), /one candidate or more/);
    refuses(() => that(1).isNotTypeOf('strnig'), /string, number/);
    refuses(() => that(1).is(1, { detla: 1 }), /delta/);
  });

  it('does not take an exception for a result', () => {
    const cart = that(new Cart());
    fails(() => cart.add(-1).isNotNull(), /^Cart\.add\(-1\) threw RangeError: negative price/);
    fails(() => cart.add(-1).name.isString(), /threw RangeError/);
    fails(() => cart.add(cart.add(-1)), /threw RangeError/);
    fails(() => cart.broken.isTruthy(), /Cart\.broken threw/);
    fails(() => cart.add(-1).isEqual(1), /It threw/);
    fails(() => cart.add(-1).wasNotThrown(), /It threw/);
    fails(() => that(() => new Error('returned'))().wasThrown(), /It returned/);
    cart.broken.wasThrown('not ready').message.is('not ready');
    that(() => {
      throw 'text';
    })().wasThrown('text');
  });

  const leftOver = {
    'an exception': [() => that(new Cart()).add(-1), /No assertion examined what Cart\.add\(-1\) threw: RangeError/],
    'an exception that try took': [() => that(new Cart()).try('add', -1).message, /No assertion examined/],
    'an exception that was only timed': [() => that(new Cart()).add(-1).inElapsedTime(60_000), /No assertion examined/],
    'a rejection': [() => void that(new Cart()).checkOut(false), /threw: Error: unpaid/],
    'an awaited rejection': [() => that(new Cart()).checkOut(false), /threw: Error: unpaid/],
    'a missing await': [() => void that(Promise.resolve(1)).resolves.isEqual(1), /"isEqual" was not awaited/],
    'a missing await on a callable': [() => void that(async () => {}).throws(), /"throws" was not awaited/],
    'an assertion that was not called': [() => that(false).isTrue, /isTrue was read on false but never called/],
    'a misspelt one that was not called': [() => that(false).isTru, /Did you mean "isTrue"/],
    'a method that reads like an assertion': [
      () => that('abc').startsWith('x'),
      /Nothing checked that .* returned false/,
    ],
    'a question of the subject': [() => that(new Cart()).isPaid(), /Nothing checked that Cart\.isPaid\(\)/],
  };
  for (const [name, [action, message]] of Object.entries(leftOver)) {
    it(`fails the test at its end for ${name}, once`, async () => {
      await action();
      await tick();
      assert.throws(end, message);
      end();
    });
  }

  it('reports all that a test left, and nothing that it finished', () => {
    const cart = that(new Cart());
    const held = cart.add(-1);
    cart.isPaid().isFalse();
    cart.do('isPaid');
    held.wasThrown();
    end();
    cart.add(-1);
    cart.add(-2);
    assert.throws(end, /add\(-1\)[^]*add\(-2\)/);
  });

  it('does not say of a function that was never called that it did not throw', () => {
    fails(() => that(() => assert.fail()).wasNotThrown(), /has not been called/);
    fails(() => that(new Cart()).add.wasNotThrown(), /has not been called/);
  });

  it('does not take the TypeError of a wrong call for an exception of the subject', () => {
    refuses(() => that(Cart).throws(), /Cart is a class[^]*new\(/);
    refuses(() => that(Cart).fn([]).throws(), /Cart is a class/);
    refuses(() => that(Cart)().wasThrown(), /Cart is a class/);
    fails(() => that(new Cart()).total.throws(), /It returned 3/);
    that({ class: () => 1 })
      .class()
      .is(1);
    that({ class() {} }).class.notThrows();
  });

  it('does not let an assertion that fits any object stand for examining an exception', () => {
    const thrown = () => that(new Cart()).add(-1);
    fails(() => thrown().isTypeOf('object'), /threw RangeError/);
    fails(() => thrown().isInstanceOf(Object), /threw RangeError/);
    fails(() => thrown().eval(constraints.isNotNull()), /threw RangeError/);
    fails(() => thrown().subsetEquals({ name: constraints.isString() }), /threw RangeError/);
    thrown().subsetEquals({ name: 'RangeError' });
    thrown().eval(constraints.satisfies((error) => error.stack.includes('negative')));
  });

  it('does not overlook in is() the #fields of a class that was built without the transformer', () => {
    const foreign = new Function('return new (class { #n = 1; a = 2; get n() { return this.#n; } })')();
    fails(() => that(foreign).is({ a: 2 }));
    that(foreign).is({ a: 2, '#n': 1 });
  });

  it('does not lose a rejection to list()', async () => {
    refuses(() => that(new Cart()).checkOut(false).list(0), /Put resolves or rejects before list/);
    await that(new Cart()).checkOut(true).resolves.list(0).isTrue();
  });

  it('demands a check of the answer to an async question', async () => {
    const store = that({ has: async () => false });
    for (const ask of [() => store.has(), () => store.has().resolves, () => void store.has()]) {
      await ask();
      await tick();
      assert.throws(end, /Nothing checked that Object\.has\(\) returned false/);
    }
    await store.has().resolves.isFalse();
    (await store.has()).isFalse();
  });

  it('does not take a misspelt assertion for a method of an interface mock', () => {
    that(createMock()).isEqaul(1);
    assert.throws(end, /"isEqaul" is neither[^]*Did you mean "isEqual"/);
    that(createMock({ send() {} })).send();
    that(createMock()).do('send');
    that(createMock()).send().isUndefined();
  });

  describe('under Mocha', () => {
    const spec = `const { that } = require('unprivate');
      before(() => { that(1).isInt(); });
      it('drops one', () => { that(JSON).parse('{'); });
      it('is fine', () => { that(1).isInt(); });`;
    const run = (...args) => linkProject({ 'a.js': spec }, ['mocha']).run('mocha', [...args, 'a.js']);

    it('fails the test at fault with the hooks', () => {
      const { status, output } = run('--require', require.resolve('unprivate/mocha'));
      assert.equal(status, 1);
      assert.match(output, /1 passing[^]*1\) drops one:[^]*No assertion examined[^]*a\.js:3/);
    });

    it('fails the process without them', () => {
      const { status, stderr } = run();
      assert.equal(status, 1);
      assert.match(stderr, /No assertion examined[^]*a\.js:3/);
    });
  });
});
