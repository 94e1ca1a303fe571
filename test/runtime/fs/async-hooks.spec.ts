import assert from 'node:assert/strict';
import fs from 'node:fs';
import { linkProject } from '../../support/project.js';

/** Node gives the reaction to a promise an async id only while some hook is on. */
const PRELUDE = `
  const fs = require('fs');
  const { executionAsyncId } = require('async_hooks');
  const { setTimeout: sleep } = require('timers/promises');
  const { StreamWrapper } = require('unprivate');
  async function areHooksOn() {
    for (let i = 0; i < 200; i++) await i;
    return executionAsyncId() !== 0;
  }`;

function run(script) {
  const project = linkProject({ real: 'real', 'main.js': `${PRELUDE}\n(async () => { ${script} })();` });
  const { stdout } = project.succeed(process.execPath, ['--expose-gc', 'main.js']);
  assert.equal(project.read('real'), 'real');
  return { project, printed: stdout.trim().split('\n') };
}

describe("StreamWrapper's async hooks", () => {
  it('go off when the overrides and their work are over, and not before', () => {
    const { printed } = run(`
      StreamWrapper.setStreamOverrides().release();
      console.log('first', await areHooksOn());

      let overrides = StreamWrapper.setStreamOverrides();
      console.log('set', await areHooksOn());
      await fs.promises.writeFile('real', 'virtual');
      await new Promise((resolve) => fs.readFile('real', resolve));
      await sleep(1);
      const timer = setInterval(() => {}, 1000);
      overrides.release();
      console.log('interval', await areHooksOn());
      clearInterval(timer);
      console.log('cleared', await areHooksOn());

      let resume;
      const late = StreamWrapper.run({}, () => [new Promise((resolve) => (resume = resolve)).then(() => sleep(1)).then(() => fs.writeFileSync('real', 'late'))]);
      console.log('waiting', await areHooksOn());
      resume();
      await late[0];
      console.log('resumed', await areHooksOn());

      StreamWrapper.run({}, () => void new Promise(() => {}).then(() => {}));
      for (let i = 0; i < 100 && (await areHooksOn()); i++) await sleep(1).then(() => gc());
      console.log('collected', await areHooksOn());`);
    const on = printed.filter((line) => line.endsWith('true'));
    assert.deepEqual([on, printed.length], [['set true', 'interval true', 'waiting true'], 7]);
  });

  it('come back for a listener that runs at the end, and guard nothing before it', () => {
    const { project } = run(`
      process.once('beforeExit', () => sleep(1).then(() => fs.writeFileSync('real', 'at the end')));
      fs.writeFileSync('other', '');
      StreamWrapper.setStreamOverrides({ real: '', other: '' }).release();
      await areHooksOn();
      // Between two timers, a reaction runs with the resource that "beforeExit" has.
      await Promise.race([sleep(1), sleep(1)]);
      fs.unlinkSync('other');`);
    assert.equal(fs.existsSync(project.path('other')), false);
  });

  it('come back for a listener of a signal', function () {
    if (process.platform === 'win32') this.skip();
    const { printed } = run(`
      const alive = setInterval(() => {}, 1000);
      process.once('SIGUSR2', async () => {
        await sleep(1);
        fs.writeFileSync('real', 'at the end');
        console.log('written');
        clearInterval(alive);
      });
      StreamWrapper.setStreamOverrides({ real: '' }).release();
      await areHooksOn();
      process.kill(process.pid, 'SIGUSR2');`);
    assert.deepEqual(printed, ['written']);
  });
});
