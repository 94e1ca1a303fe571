// `useDisk` asserts after each test that the real directory is exactly as it was.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import { pathToFileURL } from 'node:url';
import { StreamWrapper } from 'unprivate';
import { HAS_LINKS, IS_WINDOWS, outcome, useDisk } from './support/disk.js';

describe('StreamWrapper and the disk', () => {
  const disk = useDisk({ file: 'real', 'tree/a': 'a', 'tree/deep/b': 'b' }, ({ path }) => {
    fs.symlinkSync('file', path('link'));
    fs.symlinkSync('tree/deep', path('shortcut'));
  });
  beforeEach(() => disk.override());

  it('keeps writes virtual however the path is spelt', () => {
    const spellings = [
      disk.path('link'),
      `${disk.path('shortcut')}/../../file`,
      Buffer.from(disk.path('file')),
      new Uint8Array(Buffer.from(disk.path('file'))),
      pathToFileURL(disk.path('file')),
    ];
    for (const file of spellings) fs.appendFileSync(file, '!');
    assert.deepEqual(['file', 'link'].map(disk.read), ['real!!!!!', 'real!!!!!']);
  });

  it('keeps flags that write without saying so from the disk', async () => {
    const { O_RDONLY, O_TRUNC, O_CREAT } = fs.constants;
    fs.closeSync(fs.openSync(disk.path('file'), O_RDONLY | O_TRUNC));
    fs.readFileSync(disk.path('new'), { encoding: 'utf8', flag: O_RDONLY | O_CREAT });
    await fs.promises.readFile(disk.path('tree/a'), { flag: 'w+' });
    await new Promise((resolve) => fs.readFile(disk.path('tree/deep/b'), { flag: 'w+' }, resolve));
    assert.deepEqual(['file', 'new', 'tree/a', 'tree/deep/b'].map(disk.read), ['', '', '', '']);
  });

  it('keeps changes through a read-only descriptor virtual, even after the release', async () => {
    const fd = fs.openSync(disk.path('file'), 'r');
    const handle = await fs.promises.open(disk.path('tree'));
    fs.fchmodSync(fd, 0o444);
    await handle.utimes(1, 1);
    assert.deepEqual([fs.statSync(disk.path('file')).mode, fs.statSync(disk.path('tree')).mtimeMs], [0o100444, 1000]);
    assert.deepEqual(
      [outcome(() => fs.ftruncateSync(fd)), outcome(() => fs.writeSync(fd, 'x'))],
      [IS_WINDOWS ? 'EPERM' : 'EINVAL', 'EBADF'],
    );
    const untouched = fs.openSync(disk.path('tree/a'), 'r');
    StreamWrapper.releaseOverrides();
    fs.futimesSync(untouched, 1, 1);
    for (const descriptor of [fd, untouched]) fs.closeSync(descriptor);
    await handle.close();
  });

  it('keeps a write through the path of a descriptor virtual', function () {
    if (process.platform !== 'linux') this.skip();
    const fd = fs.openSync(disk.path('file'), 'r');
    fs.writeFileSync(`/dev/fd/${fd}`, 'virtual');
    fs.closeSync(fd);
    assert.equal(disk.read('file'), 'virtual');
  });

  it('shows later writes to a descriptor that was reading the real file', () => {
    const fd = fs.openSync(disk.path('file'), 'r');
    fs.readSync(fd, Buffer.alloc(2));
    fs.appendFileSync(disk.path('file'), 'ly');
    assert.equal(fs.readFileSync(fd, 'utf8'), 'ally');
    fs.closeSync(fd);
  });

  it('moves and removes real trees', async () => {
    const { mtimeMs, ino } = fs.statSync(disk.path('tree/deep'));
    fs.renameSync(disk.path('tree/deep'), disk.path('moved'));
    assert.equal(disk.read('moved/b'), 'b');
    assert.deepEqual([fs.statSync(disk.path('moved')).mtimeMs, fs.statSync(disk.path('moved')).ino], [mtimeMs, ino]);
    fs.rmSync(disk.path('moved'), { recursive: true });
    await fs.promises.rm(disk.path('tree'), { recursive: true });
    fs.mkdirSync(disk.path('tree'));
    assert.deepEqual(fs.readdirSync(disk.path()), ['file', ...(HAS_LINKS ? ['link', 'shortcut'] : []), 'tree']);
    assert.deepEqual(fs.readdirSync(disk.path('tree')), []);
  });

  it('copies nothing up front, and lists what is there now', () => {
    disk.mayChange();
    fs.renameSync(disk.path('tree'), disk.path('moved'));
    assert.deepEqual(fs.readdirSync(disk.path('moved/deep')), ['b']);
    StreamWrapper.bypass(() => fs.renameSync(disk.path('tree/deep/b'), disk.path('tree/deep/c')));
    assert.deepEqual(fs.readdirSync(disk.path('moved/deep')), ['c']);
  });

  it('makes temporary directories in memory', () => {
    const made = fs.mkdtempSync(`${os.tmpdir()}/unprivate-virtual-`);
    assert.deepEqual([fs.existsSync(made), StreamWrapper.bypass(() => fs.existsSync(made))], [true, false]);
  });

  it('refuses a call that it does not know', () => {
    const binding = process.binding('fs');
    const calls = [];
    class ShredJob {
      run() {
        calls.push('run');
      }
    }
    Object.assign(binding, { shred: () => calls.push('shred'), ShredJob });
    try {
      disk.override();
      assert.throws(() => binding.shred(), /does not know the call "shred"[^]*bypass/);
      assert.throws(() => new binding.ShredJob(), /"ShredJob"/);
      assert.throws(() => new ShredJob().run(), /"ShredJob"/);
      assert.deepEqual(calls, []);
      StreamWrapper.bypass(() => binding.shred());
      assert.deepEqual(calls, ['shred']);
    } finally {
      delete binding.shred;
      delete binding.ShredJob;
    }
  });

  describe('missing parents', () => {
    it('are filled in by every call that creates something', async () => {
      fs.writeFileSync(disk.path('it/doesnt/matter.txt'), 'x');
      await fs.promises.appendFile(disk.path('p/q/appended'), 'x');
      fs.mkdirSync(disk.path('m/n'));
      fs.copyFileSync(disk.path('file'), disk.path('c/copy'));
      fs.symlinkSync('../file', disk.path('s/link'));
      fs.linkSync(disk.path('file'), disk.path('h/link'));
      fs.renameSync(disk.path('tree'), disk.path('r/tree'));
      assert.deepEqual(
        ['it/doesnt/matter.txt', 'p/q/appended', 'c/copy', 's/link', 'h/link', 'r/tree/a'].map(disk.read),
        ['x', 'x', 'real', 'real', 'real', 'a'],
      );
      assert.deepEqual(fs.readdirSync(disk.path('m')), ['n']);
    });

    it('are not left behind by a read or a failed call', () => {
      assert.equal(
        outcome(() => fs.openSync(disk.path('x/y'), 'r+')),
        'ENOENT',
      );
      assert.equal(
        outcome(() => fs.renameSync(disk.path('missing'), disk.path('x/y/z'))),
        'ENOENT',
      );
      assert.deepEqual(StreamWrapper.changes(), { created: [], changed: [], deleted: [] });
    });

    it('give ENOENT with createParents: false', () => {
      disk.override({}, { createParents: false });
      const path = disk.path('x/y');
      assert.throws(() => fs.writeFileSync(path, ''), {
        code: 'ENOENT',
        errno: IS_WINDOWS ? -4058 : -2,
        syscall: 'open',
        path,
      });
    });
  });
});
