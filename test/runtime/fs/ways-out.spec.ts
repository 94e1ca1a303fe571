import assert from 'node:assert/strict';
import fs from 'node:fs';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { StreamWrapper } from 'unprivate';
import { outcome, snapshot, useDisk } from './support/disk.js';

describe('StreamWrapper ways out', () => {
  const disk = useDisk({ 'src/code': 'code', 'out/old': 'old' }, ({ path }) => {
    fs.symlinkSync('../src', path('out/to-src'));
    fs.symlinkSync('out', path('to-out'));
  });
  /** The regular files on the disk, with their contents. */
  const onDisk = () => {
    disk.mayChange();
    const entries = Object.entries(StreamWrapper.bypass(() => snapshot(disk.path())));
    return Object.fromEntries(
      entries.filter(([, entry]) => 'content' in entry).map(([name, { content }]) => [name, content]),
    );
  };
  const original = { 'src/code': 'code', 'out/old': 'old' };

  describe('passthrough', () => {
    const pass = (...globs) => disk.override({}, { passthrough: globs.map((glob) => disk.path(glob)) });

    it('writes and deletes what matches on the disk, and nothing else', async () => {
      pass('out/**', '*.log');
      await fs.promises.writeFile(disk.path('out/.deep/report'), 'report');
      await finished(fs.createWriteStream(disk.path('run.log')).end('log'));
      fs.writeFileSync(disk.path('src/run.log'), 'virtual');
      fs.unlinkSync(disk.path('out/old'));
      assert.deepEqual(onDisk(), { 'src/code': 'code', 'out/.deep/report': 'report', 'run.log': 'log' });
      assert.deepEqual(StreamWrapper.changes(), { created: [disk.path('src/run.log')], changed: [], deleted: [] });
    });

    it('takes relative globs from the working directory, and "**/" from anywhere', () => {
      const cwd = process.cwd();
      process.chdir(disk.path('src'));
      try {
        using _overrides = StreamWrapper.setStreamOverrides({}, { passthrough: ['reports', '**/*.snap'] });
        for (const file of ['src/reports/a', 'reports/a', 'new/dir/x.snap']) fs.writeFileSync(disk.path(file), '!');
        assert.deepEqual(fs.readdirSync(disk.path('new/dir')), ['x.snap']);
      } finally {
        process.chdir(cwd);
      }
      assert.deepEqual(onDisk(), { ...original, 'src/reports/a': '!', 'new/dir/x.snap': '!' });
    });

    it('judges a path by where its links lead', () => {
      pass('out');
      fs.writeFileSync(disk.path('out/to-src/code'), 'virtual');
      fs.writeFileSync(`${disk.path('out')}/../src/other`, 'virtual');
      fs.symlinkSync('../src/code', disk.path('out/to-code'));
      fs.truncateSync(disk.path('out/to-code'));
      fs.writeFileSync(disk.path('to-out/new'), 'real');
      assert.deepEqual(onDisk(), { ...original, 'out/new': 'real' });
      fs.rmSync(disk.path('out'), { recursive: true });
      assert.deepEqual(onDisk(), { 'src/code': 'code' });
    });

    it('does not write through a real link that the view has replaced', () => {
      pass('*/to-src/**');
      fs.renameSync(disk.path('out'), disk.path('away'));
      fs.writeFileSync(disk.path('out/to-src/new'), 'virtual');
      assert.equal(onDisk()['src/new'], undefined);
    });

    it('moves and copies across the border, changing the disk on the inner side only', () => {
      pass('out');
      fs.writeFileSync(disk.path('draft'), 'draft');
      fs.renameSync(disk.path('draft'), disk.path('out/final'));
      fs.renameSync(disk.path('out/old'), disk.path('taken'));
      fs.copyFileSync(disk.path('out/final'), disk.path('src/code'));
      fs.renameSync(disk.path('src'), disk.path('out/src'));
      assert.deepEqual(onDisk(), { 'src/code': 'code', 'out/final': 'draft', 'out/src/code': 'draft' });
      assert.deepEqual([disk.read('taken'), fs.existsSync(disk.path('src'))], ['old', false]);
    });

    it('refuses a hard link across the border', () => {
      pass('out');
      assert.equal(
        outcome(() => fs.linkSync(disk.path('src/code'), disk.path('out/code'))),
        'EXDEV',
      );
      assert.equal(
        outcome(() => fs.linkSync(disk.path('out/old'), disk.path('src/old'))),
        'EXDEV',
      );
    });

    it('leaves an override inside the border virtual', () => {
      disk.override({ 'out/old': 'override' }, { passthrough: [disk.path('out')] });
      fs.appendFileSync(disk.path('out/old'), '!');
      assert.equal(disk.read('out/old'), 'override!');
      fs.unlinkSync(disk.path('out/old'));
    });
  });

  describe('bypass', () => {
    it('runs a function on the disk and returns its result', () => {
      assert.equal(
        StreamWrapper.bypass(() => 1),
        1,
      );
      disk.override({ 'src/code': 'virtual' });
      assert.equal(
        StreamWrapper.bypass(() => disk.read('src/code')),
        'code',
      );
      assert.throws(() => StreamWrapper.bypass(() => assert.fail('thrown')), /thrown/);
      assert.equal(disk.read('src/code'), 'virtual');
    });

    it('follows an async function, while other work stays virtual', async () => {
      disk.override();
      const report = StreamWrapper.bypass(async () => {
        await sleep(5);
        await fs.promises.rm(disk.path('out/old'));
        await finished(fs.createWriteStream(disk.path('report')).end('real'));
      });
      await fs.promises.writeFile(disk.path('meanwhile'), 'virtual');
      await report;
      fs.writeFileSync(disk.path('afterwards'), 'virtual');
      assert.deepEqual(onDisk(), { 'src/code': 'code', report: 'real' });
    });

    it('keeps a stream made in it real, and ends for a timer that it left behind', async () => {
      disk.override();
      const stream = StreamWrapper.bypass(() => {
        setTimeout(() => fs.writeFileSync(disk.path('late'), 'virtual'));
        return fs.createWriteStream(disk.path('report'));
      });
      await Promise.all([sleep(5), finished(stream.end('real'))]);
      assert.deepEqual([disk.read('late'), onDisk()], ['virtual', { ...original, report: 'real' }]);
    });
  });

  describe('changes', () => {
    it('lists the net effect since the overrides were set', () => {
      const overrides = disk.override({ given: '', edited: '', dropped: '' });
      fs.writeFileSync(disk.path('edited'), 'x');
      fs.unlinkSync(disk.path('dropped'));
      fs.writeFileSync(disk.path('new/file'), '');
      fs.writeFileSync(disk.path('brief'), '');
      fs.unlinkSync(disk.path('brief'));
      fs.chmodSync(disk.path('out/old'), 0o600);
      fs.renameSync(disk.path('src'), disk.path('lib'));
      fs.closeSync(fs.openSync(disk.path('given'), 'r+'));
      const all = (...names) => names.map((name) => disk.path(name));
      const expected = {
        created: all('lib', 'lib/code', 'new', 'new/file'),
        changed: all('edited', 'out/old'),
        deleted: all('dropped', 'src', 'src/code'),
      };
      assert.deepEqual(StreamWrapper.changes(), expected);
      overrides.release();
      assert.deepEqual(overrides.changes(), expected);
      assert.throws(() => StreamWrapper.changes(), /No overrides are set/);
    });

    it('sees through a directory that was removed and made again', () => {
      disk.override();
      fs.rmSync(disk.path('src'), { recursive: true });
      fs.writeFileSync(disk.path('src/code'), 'new');
      assert.deepEqual(StreamWrapper.changes(), { created: [], changed: [disk.path('src/code')], deleted: [] });
    });
  });
});
