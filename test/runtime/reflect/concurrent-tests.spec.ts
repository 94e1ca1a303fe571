import assert from 'node:assert/strict';
import { linkProject } from '../../support/project.js';

const SPEC = `
  const assert = require('node:assert/strict');
  const { after, before, describe, it } = require('node:test');
  const { setTimeout: sleep } = require('node:timers/promises');
  const { any, createMock, expects, never, once, Reflect, that } = require('unprivate');
  class Clock { now() { return 'real'; } }
  const clock = new Clock();
  const shared = createMock();

  describe('side by side', { concurrency: true }, () => {
    before(() => void expects(shared, any()).method('name').willReturn('suite'));
    for (const [turn, target] of [Clock, clock, Clock, clock].entries()) {
      it('stub ' + turn, async () => {
        Reflect.on(target).stub('now', () => turn);
        expects(shared, once()).method('read').willReturn(turn);
        await sleep(5);
        const bound = clock.now.bind(clock);
        await sleep([10, 40, 30, 20][turn]);
        assert.deepEqual([bound(), clock.now(), shared.read(), shared.name()], [turn, turn, turn, 'suite']);
        that(clock.now).wasCalled(2);
      });
    }
    it('no stub', async () => {
      await sleep(10);
      shared.write();
      assert.equal(clock.now(), 'real');
    });
    it('forbidden call', async () => {
      expects(shared, never()).method('write');
      await sleep(60);
      try { shared.write(); } catch {}
    });
  });

  describe('with a shared queue', { concurrency: true }, () => {
    const jobs = [];
    let timer, hasCalled;
    before(() => void (timer = setInterval(() => jobs.shift()?.(), 2)));
    after(() => clearInterval(timer));
    const enqueue = (job) => new Promise((resolve) => jobs.push(() => { try { resolve(job()); } catch { resolve(); } }));
    it('own mock', async () => {
      const mock = createMock();
      expects(mock, once()).method('read').willReturn(1);
      assert.equal(await enqueue(() => mock.read()), 1);
      that(mock.read).wasCalled(1);
    });
    it('shared stub', async () => {
      Reflect.on(clock).stub('now');
      await enqueue(() => clock.now());
      hasCalled = true;
    });
    it('slow', async () => { while (!hasCalled) await sleep(2); });
  });

  it('afterwards', () => assert.deepEqual([clock.now(), Reflect.ownKeys(clock)], ['real', []]));`;

describe('stubs and expectations in concurrent tests', () => {
  it('apply to their own test, and a call that could belong to any test is refused', () => {
    const project = linkProject({ 'a.test.js': SPEC });
    const args = ['--require', 'unprivate/node-test', '--test-reporter', 'tap', 'a.test.js'];
    const { output } = project.run(process.execPath, args);
    const failed = Array.from(output.matchAll(/^ +not ok \d+ - (.*)/gm), ([, title]) => title);
    assert.deepEqual(failed, ['forbidden call', 'shared stub'], output);
    assert.match(output, /# pass 8\n/);
    assert.match(output, /Expected mock\.write never to be called, but it was called once/);
    assert.match(output, /Clock\.now was called by code that no test started/);
  });
});
