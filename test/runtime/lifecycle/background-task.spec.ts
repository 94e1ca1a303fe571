import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { backgroundTask, finishTest, StreamWrapper } from 'unprivate';
import { Project } from '../../support/project.js';

describe('backgroundTask', () => {
  afterEach(finishTest);

  it('runs a server in another thread until the end of the test', async () => {
    const task = backgroundTask(async (greeting) => {
      const { createServer } = await import('node:http');
      const { isMainThread } = require('node:worker_threads');
      const server = createServer((_request, response) => response.end(`${greeting} ${isMainThread}`));
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      return server.address().port;
    }, 'hello');
    const url = `http://127.0.0.1:${await task.result}`;
    assert.equal(await (await fetch(url)).text(), 'hello false');
    await finishTest();
    await assert.rejects(fetch(url));
  });

  it('resolves imports from the file that calls it', async () => {
    const task = backgroundTask(async () => Object.keys(await import('./outcomes.js')).includes('assertEndings'));
    assert.equal(await task.result, true);
  });

  it('runs a module, and calls its default export', async () => {
    const project = new Project().write({
      'esm.mjs': 'export default (n) => n + 1;',
      'compiled.cjs': 'exports.__esModule = true; exports.default = (n) => n + 2;',
    });
    const tasks = [
      backgroundTask(pathToFileURL(project.path('esm.mjs')), 1),
      backgroundTask(project.path('compiled.cjs'), 1),
    ];
    assert.deepEqual(await Promise.all(tasks.map((task) => task.result)), [2, 3]);
  });

  it('starts while overrides are set', async () => {
    StreamWrapper.setStreamOverrides();
    assert.equal(await backgroundTask(() => 1).result, 1);
  });

  it('delivers a failure through result, and then not again', async () => {
    const task = backgroundTask(() => require('node:fs').readFileSync('missing'));
    await assert.rejects(task.result, { code: 'ENOENT' });
    await finishTest();
  });

  it('fails the test with a failure that nobody has heard of', async () => {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    backgroundTask((shared) => {
      process.on('exit', () => Atomics.store(shared, 0, 1));
      throw new RangeError('unheard');
    }, flag);
    while (Atomics.load(flag, 0) === 0) await sleep(5);
    await sleep(100);
    await assert.rejects(finishTest(), { name: 'RangeError', message: 'unheard' });
  });

  it('rejects result if the task exits or is stopped first', async () => {
    await assert.rejects(backgroundTask(() => process.exit(3)).result, /exited with code 3/);
    const task = backgroundTask(() => {
      for (;;);
    });
    await task.stop();
    await assert.rejects(task.result, /was stopped/);
  });

  it('explains what cannot cross to the thread', async () => {
    const outer = 1;
    await assert.rejects(backgroundTask(() => outer).result, /outer is not defined[^]*Pass values as arguments/);
    assert.throws(() => backgroundTask(Math.max), /cannot run on its own/);
    assert.throws(() => backgroundTask(() => {}, Math.max), /cannot go to another thread/);
    assert.throws(() => backgroundTask('missing.js'), /a module that exists/);
    assert.throws(() => backgroundTask(undefined), /takes a function or the path/);
  });
});
