import assert from 'node:assert/strict';
import fs from 'node:fs';
import { finalize, finishTest, Reflect, restorer, rewriteProperty, StreamWrapper } from 'unprivate';

class Config {
  static #retries = 3;
  #mode = 'live';
  private level = 1;
  static retries = () => Config.#retries;
  get mode() {
    return this.#mode;
  }
  set mode(mode) {
    this.#mode = mode;
  }
  #load() {}
}

describe('finishTest', () => {
  afterEach(finishTest);

  it('declares no parameter, and returns nothing when nothing is async', () => {
    assert.deepEqual([finishTest.length, finishTest()], [0, undefined]);
  });

  it('runs finalizers latest first and once, those that they add too', async () => {
    const log = [];
    finalize(() => log.push(1));
    finalize(async () => {
      await null;
      finalize(() => log.push(2));
      log.push(3);
    });
    await finishTest();
    finishTest();
    assert.deepEqual(log, [3, 2, 1]);
  });

  it('undoes everything whatever fails, and throws all failures at once', () => {
    const clock = { now: () => 'real' };
    Reflect.on(clock).stub('now', () => 'fake');
    Reflect.on(fs).stub('readFileSync', () => 'not a module');
    const second = new TypeError('second');
    finalize(() => {
      throw second;
    });
    finalize(() => assert.equal(1, 2, 'first'));
    assert.throws(finishTest, (error) => {
      assert.ok(error instanceof assert.AssertionError);
      assert.match(
        error.message,
        /^first[^]*Also, at the end of the test:\n {2}TypeError: second\n {2}From .*finish-test/,
      );
      assert.deepEqual([error.actual, error.expected, error.errors[1]], [1, 2, second]);
      return true;
    });
    assert.equal(clock.now(), 'real');
  });

  it('releases overrides last', async () => {
    StreamWrapper.setStreamOverrides({ 'virtual.txt': 'here' });
    finalize(async () => assert.fail(await fs.promises.readFile('virtual.txt', 'utf8')));
    await assert.rejects(finishTest(), { message: 'here' });
    assert.equal(fs.existsSync('virtual.txt'), false);
  });

  it('reports an error that is thrown twice as itself', () => {
    const error = new Error('once');
    for (const _ of [1, 2]) finalize(() => assert.fail(error));
    assert.throws(finishTest, (thrown) => thrown === error);
  });

  it('refuses what is not a function', () => {
    assert.throws(() => finalize(undefined), {
      name: 'UnprivateError',
      message: /takes a function, but got undefined/,
    });
  });

  describe('restorer', () => {
    let locale;
    const setLocale = (next) => [locale, (locale = next)][0];
    beforeEach(() => (locale = 'en'));

    it('restores with what the setter returned, or with the final arguments', () => {
      restorer(setLocale, ['de']);
      restorer(setLocale, ['fr']);
      assert.equal(locale, 'fr');
      finishTest();
      assert.equal(locale, 'en');
      restorer(setLocale, ['de'], ['it']);
      finishTest();
      assert.equal(locale, 'it');
    });

    it('restores once, when called or disposed', () => {
      {
        using _restore = restorer(setLocale, ['de']);
      }
      assert.equal(locale, 'en');
      locale = 'later';
      finishTest();
      assert.equal(locale, 'later');
    });

    it('waits for an async setter', async () => {
      restorer(async (next) => setLocale(await next), ['de']);
      await finishTest();
      assert.equal(locale, 'en');
    });

    it('refuses arguments that are no array, before it calls anything', () => {
      assert.throws(() => restorer(setLocale, 'de'), /takes arguments as an array, but got 'de'/);
      assert.throws(() => restorer(setLocale, ['de'], 'en'), /but got 'en'/);
      assert.equal(locale, 'en');
    });
  });

  describe('rewriteProperty', () => {
    it('rewrites members of every kind until the end', () => {
      const config = new Config();
      rewriteProperty(Config, '#retries', (old) => old + 1);
      rewriteProperty(config, 'mode', () => 'accessor');
      rewriteProperty(config, '#mode', (old) => `${old}, field`);
      rewriteProperty(config, 'level');
      config.level = 9;
      assert.deepEqual([Config.retries(), config.mode], [4, 'accessor, field']);
      finishTest();
      assert.deepEqual([Config.retries(), config.mode, { ...config }], [3, 'live', { level: 1 }]);
    });

    it('removes what was not there, and brings back what was deleted', () => {
      const settings = { kept: undefined };
      rewriteProperty(process.env, 'UNPRIVATE_REWRITTEN', () => 'yes');
      rewriteProperty(settings, 'kept');
      delete settings.kept;
      assert.equal(process.env.UNPRIVATE_REWRITTEN, 'yes');
      finishTest();
      assert.deepEqual(['UNPRIVATE_REWRITTEN' in process.env, settings], [false, { kept: undefined }]);
    });

    it('gives a handle that reads, writes and restores', () => {
      const retries = rewriteProperty(Config, '#retries');
      retries.set(0);
      assert.equal(retries.get(), 0);
      retries.restore();
      assert.equal(Config.retries(), 3);
      assert.throws(() => retries.set(1), /has been restored/);
    });

    it('explains misuse', () => {
      assert.throws(() => rewriteProperty(Config, '#retrys'), /Did you mean "#retries"/);
      assert.throws(() => rewriteProperty(Config, '#mode'), /no static member "#mode"/);
      assert.throws(() => rewriteProperty(Config, '#retries', 0), /\(\) => value/);
      assert.throws(() => rewriteProperty(new Config(), '#load'), /stub\("#load", fake\)/);
    });
  });
});
