import assert from 'node:assert/strict';
import fs from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { StreamWrapper, UnprivateError } from 'unprivate';
import { IS_WINDOWS, outcome, useDisk } from './support/disk.js';

describe('StreamWrapper contents', () => {
  const disk = useDisk({ 'real.txt': 'real', 'dir/inner.txt': 'inner' }, ({ path }) =>
    fs.symlinkSync('dir', path('link')),
  );

  it('takes text, bytes and nested objects', () => {
    const bytes = Buffer.from('abc');
    disk.override({
      text: 'pandä',
      bytes,
      view: new Uint8Array([0, 104, 105, 0]).subarray(1, 3),
      a: { 'b/c': '!', empty: {} },
    });
    assert.deepEqual(['text', 'bytes', 'view', 'a/b/c'].map(disk.read), ['pandä', 'abc', 'hi', '!']);
    assert.deepEqual(fs.readdirSync(disk.path('a')), ['b', 'empty']);
    fs.writeFileSync(disk.path('bytes'), 'X', { flag: 'r+' });
    assert.equal(bytes.toString(), 'abc');
  });

  it('takes relative paths, file URLs and paths through links as keys', () => {
    StreamWrapper.setStreamOverrides({
      './virtual/../virtual.ini': 'relative',
      [pathToFileURL(disk.path('with space')).href]: 'url',
      [disk.path('link/new')]: 'linked',
    });
    assert.equal(fs.readFileSync('virtual.ini', 'utf8'), 'relative');
    assert.deepEqual(['with space', 'dir/new'].map(disk.read), ['url', 'linked']);
  });

  it('merges directories and shadows files', () => {
    disk.override({ 'real.txt': 'shadow', dir: { 'new.txt': '' } });
    assert.equal(disk.read('real.txt'), 'shadow');
    assert.deepEqual(fs.readdirSync(disk.path('dir')), ['inner.txt', 'new.txt']);
    assert.match(fs.readFileSync(__filename, 'utf8'), /merges directories/);
  });

  it('gives files 0644 and directories 0755, owned by this process', function () {
    if (IS_WINDOWS) this.skip(); // It has no such modes: see windows.spec.ts.
    disk.override({ a: { b: 'xyz' } });
    const [dir, file] = ['a', 'a/b'].map((name) => fs.statSync(disk.path(name)));
    assert.deepEqual([dir.mode, dir.size, file.mode, file.size, file.uid], [0o40755, 0, 0o100644, 3, process.getuid()]);
  });

  it('takes the results of its factories, any number of times', () => {
    const mtime = new Date(1e12);
    const file = StreamWrapper.file({ content: new Uint8Array([111, 107]), mode: 0o606, uid: 7, gid: 8, mtime });
    disk.override({
      one: file,
      dir: StreamWrapper.directory({ mode: 0o700, mtime, items: { two: file } }),
      pointer: StreamWrapper.symlink({ path: 'real.txt' }),
    });
    const { mode, uid, gid, mtimeMs } = fs.statSync(disk.path('one'));
    assert.deepEqual([mode, uid, gid, mtimeMs], IS_WINDOWS ? [0o100666, 0, 0, 1e12] : [0o100606, 7, 8, 1e12]);
    assert.deepEqual(
      [fs.statSync(disk.path('dir')).mode, fs.statSync(disk.path('dir')).mtime],
      [IS_WINDOWS ? 0o40666 : 0o40700, mtime],
    );
    fs.writeFileSync(disk.path('one'), 'changed');
    assert.deepEqual(['dir/two', 'dir/inner.txt', 'pointer'].map(disk.read), ['ok', 'inner', 'real']);
  });

  it('keeps names that a plain object or UTF-8 cannot', () => {
    const names = ['__proto__', 'constructor', 'hasOwnProperty'];
    disk.override({ odd: Object.fromEntries(names.map((name) => [name, name])) });
    assert.deepEqual(
      fs.readdirSync(disk.path('odd')).map((name) => disk.read(`odd/${name}`)),
      names,
    );
    const stray = Buffer.from([0x61, 0xff]);
    fs.writeFileSync(Buffer.concat([Buffer.from(disk.path('bytes/')), stray]), '');
    assert.deepEqual(fs.readdirSync(disk.path('bytes'), 'buffer'), [stray]);
  });

  describe('streams', () => {
    it('makes asynchronous reads wait for the end', async () => {
      const node = new PassThrough();
      disk.override({ node, web: new Blob(['from the web']).stream(), iterated: Readable.from(['a', 'b']) });
      const reads = ['node', 'web', 'iterated'].map((name) => fs.promises.readFile(disk.path(name), 'utf8'));
      const stats = fs.promises.stat(disk.path('node'));
      setTimeout(() => node.end('late'), 5);
      assert.deepEqual(await Promise.all(reads), ['late', 'from the web', 'ab']);
      assert.equal((await stats).size, 4);
    });

    it('refuses a synchronous read until then', async () => {
      const stream = new PassThrough();
      const { ready } = disk.override({ stream });
      assert.ok(fs.existsSync(disk.path('stream')));
      assert.throws(() => disk.read('stream'), { code: 'EAGAIN', message: /has not ended[^]*\.ready/ });
      stream.end('done');
      await ready;
      assert.equal(disk.read('stream'), 'done');
    });

    it('reads at once a stream that holds all its data', () => {
      const stream = new Readable();
      for (const chunk of ['a', 'b', null]) stream.push(chunk);
      disk.override({ stream });
      assert.equal(disk.read('stream'), 'ab');
    });

    it('takes a stream of the very file that it overrides', async () => {
      await disk.override({ 'real.txt': fs.createReadStream(disk.path('real.txt'), { start: 2 }) }).ready;
      assert.equal(disk.read('real.txt'), 'al');
    });

    it('reports a failed stream as EIO, with the cause', async () => {
      const [stream, cause] = [new PassThrough(), new Error('no bamboo')];
      disk.override({ stream });
      stream.destroy(cause);
      await assert.rejects(fs.promises.readFile(disk.path('stream')), { code: 'EIO', cause });
    });

    it('ends an unfinished stream at the release', async () => {
      const stream = new PassThrough();
      const overrides = disk.override({ stream });
      overrides.release();
      await overrides.ready;
      assert.ok(stream.destroyed);
    });
  });

  describe('that are bad', () => {
    const cyclic = {};
    cyclic.self = cyclic;
    const cases = [
      [{ a: 5 }, /contents of ".*\/a" cannot be 5/],
      [{ a: { b: null } }, /contents of ".*\/a\/b" cannot be null/],
      [{ a: ['x'] }, /cannot be \[ 'x' \]/],
      [{ a: new Map() }, /cannot be Map/],
      [{ a: Promise.resolve('x') }, /cannot be Promise/],
      [{ a: cyclic }, /contains itself/],
      [{ 'a\0': '' }, /null byte/],
      [{ a: 'x', 'a/b': 'y' }, /a part of the path is a file/],
      [{ 'a/b': 'y', a: 'x' }, /another key names the same path/],
      [{ 'real.txt/b': '' }, /a part of the path is a file/],
      [{ 'a/': 'x' }, /names a directory/],
      [{ a: StreamWrapper.file({ contents: 'x' }) }, /has no option "contents"[^]*It takes content,/],
      [{ a: StreamWrapper.file({ mode: '644' }) }, /must be a whole number/],
      [{ a: StreamWrapper.symlink({}) }, /needs the path/],
      [{ a: new PassThrough().destroy() }, /used up/],
      [{}, /has no option "passThrough"/, { passThrough: [] }],
      [{}, /array of globs/, { passthrough: 'out/**' }],
      [{}, /negated/, { passthrough: ['!src/**'] }],
    ];
    for (const [contents, message, options] of cases) {
      it(`are refused, and the earlier overrides stay: ${message.source}`, () => {
        disk.override({ earlier: 'still here' });
        assert.throws(
          () => disk.override({ fine: '', ...contents }, options),
          (error) => error instanceof UnprivateError && message.test(error.message),
        );
        assert.deepEqual([disk.read('earlier'), outcome(() => disk.read('fine'))], ['still here', 'ENOENT']);
      });
    }
  });
});
