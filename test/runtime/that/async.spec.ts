import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { constraints, finishTest, that } from 'unprivate';
import { Cart, fails, failsLater, refuses } from './support.js';

describe('that(): async', () => {
  afterEach(finishTest);

  it('goes on with the result of a promise', async () => {
    await that(Promise.resolve(1)).resolves.isEqual(1).isInt();
    await that(new Cart()).checkOut(true).resolves.receipt.is(7).exit().hasKey('receipt');
    await that(async () => new Cart())
      .resolves.checkOut(true)
      .resolves.receipt.is(7);
    assert.equal(await that(Promise.resolve(new Cart())).resolves.var('owner'), 'me');
    assert.equal(await that({ then: (resolve) => resolve(2) }).resolves.return(), 2);
    await failsLater(() => that(Promise.resolve(1)).resolves.isEqual(2).isInt(), /Promise\.resolves is equal to 2/);
    await failsLater(() => that(new Cart()).checkOut(false).resolves, /rejected with Error: unpaid/);
  });

  it('goes on with the reason of a rejection', async () => {
    await that(new Cart()).checkOut(false).rejects.isThrowable('unpaid').wasThrown(Error).message.is('unpaid');
    await that(() => Promise.reject('text')).rejects.isEqual('text');
    await failsLater(() => that(Promise.resolve(1)).rejects, /It resolved to 1/);
    await failsLater(() => that(new Cart()).checkOut(false).rejects.isThrowable('other'));
    refuses(() => that(1).rejects, /needs a promise/);
  });

  it('gives a plain chain once awaited', async () => {
    const result = await that(new Cart()).checkOut(true);
    fails(() => result.receipt.is(8));
    (await that(new Cart()).checkOut(false)).wasThrown('unpaid');
    (await that(new Cart()).try('checkOut', false)).message.is('unpaid');
    await assert.rejects(async () => that(new Cart()).do('checkOut', false), /^Error: unpaid/);
  });

  it('waits for an async callable, and calls it once', async () => {
    let calls = 0;
    const late = async () => {
      calls++;
      await sleep(5);
      throw new RangeError('late');
    };
    await that(late).throwsAny([TypeError, RangeError]).isCallable();
    assert.equal(calls, 1);
    await that([late, async () => late()]).eachThrows('late');
    await that(late).eval(constraints.throws('late'));
    await that(new Cart()).callable('checkOut', true).notThrows();
    await failsLater(() => that(late).notThrows(), /It threw/);
    await failsLater(() => that(async () => {}).throws(), /It returned undefined/);
    await failsLater(() => that(() => sleep(10)).inTime(2), /It took/);
    refuses(() => constraints.throws().matches(async () => {}), /cannot wait/);
  });

  it('waits for any thenable, and starts it once and only when asked', async () => {
    let started = 0;
    const lazy = (work) => ({ table: 'users', then: (resolve, reject) => (started++, work().then(resolve, reject)) });
    const users = { find: () => lazy(async () => null), save: () => lazy(async () => assert.fail('duplicate')) };
    that(users).find().table.is('users');
    refuses(() => that(users).find().isNotNull(), /is a promise/);
    fails(() => that([users.find()]).eachIsNotNull(), /It is a promise/);
    assert.equal(started, 0);
    const found = that(users).find();
    (await found).isNull();
    await found.resolves.isNull().inElapsedTime(60_000);
    assert.equal(started, 1);
    (await that(users.find())).isNull();
    (await that(users).save()).wasThrown('duplicate');
    await that(users.save).throws('duplicate');
    await failsLater(() => that(users.save).notThrows(), /It threw/);
  });

  it('fails the test that ends before a chain does, whoever awaits the chain', async () => {
    const chains = [
      (promise) => that(promise).resolves.isEqual(1),
      (promise) => that(() => promise).notThrows(),
      (promise) => that(promise),
      (promise) => that({ load: () => promise }).load(),
    ];
    for (const chain of chains) {
      let release;
      const promise = new Promise((resolve) => (release = resolve));
      const callback = (async () => void (await chain(promise)).isAnything())();
      await null;
      fails(finishTest, /had not finished when the test ended.*forEach\(async/s);
      release(1);
      await callback;
      finishTest();
    }
  });

  it('keeps the output of concurrent calls apart', async () => {
    const say = (text, delay) => async () => (await sleep(delay), console.log(text));
    await Promise.all([that(say('slow', 6)).outputEquals('slow\n'), that(say('quick', 1)).outputEquals('quick\n')]);
    await failsLater(() => that(() => sleep(10))().resolves.inElapsedTime(2), /It took/);
  });

  it('refuses to judge a promise in place of its result', async () => {
    refuses(() => that(Promise.resolve(false)).isTruthy(), /is a promise, so isTruthy\(\) would not look/);
    refuses(() => that(new Cart()).checkOut(true).wasNotThrown(), /is a promise/);
    fails(() => that([Promise.resolve(false)]).eachIsTruthy(), /It is a promise/);
    that(Promise.resolve()).isPromise().isInstanceOf(Promise);
    refuses(() => that(1).isEqual(that(Promise.resolve(1)).resolves), /cannot be passed as an argument/);
    await assert.rejects(async () => that(Promise.resolve(1)).resolves.isEqaul(1), /Did you mean "isEqual"/);
  });
});
