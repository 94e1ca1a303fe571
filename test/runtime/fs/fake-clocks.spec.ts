// `useDisk` asserts after each test that the real directory is exactly as it was.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import sinon from 'sinon';
import { StreamWrapper } from 'unprivate';
import { linkProject } from '../../support/project.js';
import { useDisk } from './support/disk.js';

describe('StreamWrapper with a fake clock', () => {
  const disk = useDisk({ file: 'real' });
  const write = () => fs.appendFileSync(disk.path('file'), '!');
  const install = () => sinon.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'setImmediate', 'nextTick'] });
  afterEach(() => sinon.restore());

  const SCHEDULES = {
    setTimeout: () => setTimeout(write, 5),
    setInterval: () => setInterval(write, 5),
    setImmediate: () => setImmediate(write),
    nextTick: () => process.nextTick(write),
    'a timer that sets another': () => setTimeout(() => setTimeout(write, 1), 5),
  };

  for (const [name, schedule] of Object.entries(SCHEDULES)) {
    for (const when of ['before', 'under']) {
      it(`keeps ${name} in its overlay, with a clock installed ${when} the overrides`, () => {
        if (when === 'before') install();
        const overrides = StreamWrapper.run({}, (handle) => {
          if (when === 'under') install();
          schedule();
          return handle;
        });
        sinon.clock.tick(9);
        sinon.restore();
        assert.deepEqual(overrides.changes().changed, [disk.path('file')]);
      });
    }
  }

  it("leaves a timer that is older than the overrides to the disk, and shows spies the test's own callback", () => {
    disk.mayChange();
    const clock = install();
    const spy = sinon.spy(globalThis, 'setTimeout');
    setTimeout(write, 5);
    StreamWrapper.run({}, () => setTimeout(write, 5));
    clock.tick(5);
    const callbacks = spy.args.map(([callback]) => callback);
    sinon.restore();
    assert.deepEqual([disk.read('file'), callbacks], ['real!', [write, write]]);
  });

  it('keeps a mock timer of node:test, and the work that it starts, off the disk', () => {
    const project = linkProject({
      'main.js': `
        const fs = require('fs');
        const { timers } = require('node:test').mock;
        const overrides = require('unprivate').StreamWrapper.setStreamOverrides();
        timers.enable({ apis: ['setTimeout'] });
        setTimeout(() => fs.promises.stat('.').then(() => fs.writeFileSync('late', '')), 5);
        overrides.release();
        setImmediate(async () => {
          for (let i = 0; i < 100; i++) await i;
          timers.tick(5);
        });`,
    });
    assert.match(project.succeed(process.execPath, ['main.js']).stderr, /late was kept off the disk/);
    assert.equal(fs.existsSync(project.path('late')), false);
  });
});
