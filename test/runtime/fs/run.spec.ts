import assert from 'node:assert/strict';
import { execFile, execFileSync, execSync, fork, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { StreamWrapper } from 'unprivate';
import { linkProject } from '../../support/project.js';
import { useDisk } from './support/disk.js';

describe('StreamWrapper.run', () => {
  const disk = useDisk({ file: 'real' });
  const read = () => fs.readFileSync(disk.path('file'), 'utf8');
  const run = (text, action, options) => StreamWrapper.run({ [disk.path('file')]: text }, action, options);

  it('returns or throws what the function does, and then releases', async () => {
    assert.equal(run('virtual', read), 'virtual');
    assert.throws(() => run('', () => assert.fail('sync')), /sync/);
    await assert.rejects(
      run('', async () => assert.fail('async')),
      /async/,
    );
    assert.equal(read(), 'real');
  });

  it('gives calls that overlap their own files, and code outside the disk', async () => {
    const append = async () => {
      await turn();
      await fs.promises.appendFile(disk.path('file'), '!');
      return [read(), StreamWrapper.changes().changed.length];
    };
    const both = Promise.all([run('a', append), run('b', append)]);
    await turn();
    assert.equal(read(), 'real');
    assert.deepEqual(await both, [
      ['a!', 1],
      ['b!', 1],
    ]);
  });

  it('nests in itself and in other overrides, and lets bypass through', async () => {
    disk.override({ file: 'outer' });
    await run('middle', async () => {
      assert.equal(await run('inner', () => turn().then(read)), 'inner');
      StreamWrapper.releaseOverrides();
      assert.deepEqual([read(), StreamWrapper.bypass(read)], ['middle', 'real']);
    });
    assert.equal(read(), 'outer');
  });

  it('explains bad use', () => {
    assert.throws(() => StreamWrapper.run(() => {}), /takes the files and then a function, not undefined/);
    assert.throws(() => run('', read, { strict: 1 }), /strict must be true or false/);
    assert.throws(() => run('', read, { strct: true }), /StreamWrapper\.run has no option "strct"/);
    assert.throws(() => run('', () => disk.override()), /cannot replace the overrides of StreamWrapper\.run/);
  });
});

describe('strict overrides', () => {
  const disk = useDisk({ 'empty.js': '' });
  const node = process.execPath;
  const STARTS = {
    'child_process.spawn(': () => spawn(node, ['-v']),
    'child_process.spawnSync(': () => spawnSync(node, ['-v']),
    'child_process.execFile(': () => execFile(node, ['-v']),
    'child_process.execFileSync(': () => execFileSync(node, ['-v']),
    'child_process.execSync(': () => execSync('echo'),
    'child_process.fork(': () => fork(disk.path('empty.js')),
    'new Worker(': () => new Worker('', { eval: true }),
  };

  for (const [name, start] of Object.entries(STARTS)) {
    it(`refuse ${name})`, () => {
      StreamWrapper.setStreamOverrides({}, { strict: true });
      assert.throws(start, (error) => error.name === 'UnprivateError' && error.message.startsWith(name));
    });
  }

  it('allow them inside bypass, with `strict: false` and after the release', async () => {
    const version = () => execFileSync(node, ['-v'], { encoding: 'utf8' }).trim();
    StreamWrapper.setStreamOverrides({}, { strict: true });
    assert.deepEqual(
      [StreamWrapper.bypass(version), StreamWrapper.run({}, version, { strict: false })],
      [process.version, process.version],
    );
    StreamWrapper.releaseOverrides();
    assert.deepEqual(await once(STARTS['new Worker('](), 'exit'), [0]);
  });
});

describe('overrides without the option strict', () => {
  it('warn of the first child process or worker that is not allowed', () => {
    const project = linkProject({
      'main.js': `
        const { StreamWrapper } = require('unprivate');
        const { Worker } = require('worker_threads');
        const spawn = () => require('child_process').spawnSync(process.execPath, ['-v']);
        StreamWrapper.run({}, spawn, { strict: false });
        StreamWrapper.setStreamOverrides();
        StreamWrapper.bypass(spawn);
        new Worker('', { eval: true });
        spawn();`,
    });
    const { stderr } = project.succeed(process.execPath, ['main.js']);
    assert.deepEqual(stderr.match(/UnprivateWarning: \S+ \S+/g), ['UnprivateWarning: new Worker()']);
    assert.match(stderr, /strict: true.*strict: false.*bypass/);
  });
});
