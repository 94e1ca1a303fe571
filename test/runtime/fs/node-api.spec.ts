// What the random calls of differential.spec.ts do not reach.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http2 from 'node:http2';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import extra from 'fs-extra';
import graceful from 'graceful-fs';
import sinon from 'sinon';
import { StreamWrapper } from 'unprivate';
import { IS_WINDOWS, outcome, useDisk } from './support/disk.js';

describe('StreamWrapper under the API of node:fs', () => {
  const disk = useDisk({ real: 'real', 'dir/a': 'a' });

  it('works under graceful-fs and fs-extra', async () => {
    disk.override({ 'v/data.json': '{"bamboo":1}' });
    await extra.copy(disk.path('v'), disk.path('dir'));
    await extra.outputJson(disk.path('out/x.json'), await extra.readJson(disk.path('dir/data.json')));
    extra.moveSync(disk.path('out'), disk.path('moved'));
    extra.emptyDirSync(disk.path('dir'));
    assert.equal(await text(graceful.createReadStream(disk.path('moved/x.json'))), '{"bamboo":1}\n');
    assert.deepEqual(graceful.readdirSync(disk.path('dir')), []);
  });

  it('completes under fake timers', async () => {
    const clock = sinon.useFakeTimers({ now: 1e12, toFake: ['setImmediate', 'setTimeout', 'Date'] });
    try {
      disk.override();
      await fs.promises.writeFile(disk.path('file'), '');
      assert.equal((await fs.promises.stat(disk.path('file'))).mtimeMs, 1e12);
    } finally {
      clock.restore();
    }
  });

  it('streams through a FileHandle', async () => {
    const content = 'line\n'.repeat(40_000);
    disk.override({ big: content });
    for (const [name, expected] of [
      ['big', content],
      ['real', 'real'],
    ]) {
      const handle = await fs.promises.open(disk.path(name));
      assert.equal(await text(handle.readableWebStream()), expected);
      await handle.close();
      assert.equal(await text((await fs.promises.open(disk.path(name))).createReadStream()), expected);
    }
  });

  it('checks the arguments of whole-file calls, and heeds their signal, as on the disk', async () => {
    disk.mayChange();
    const [file, done] = [disk.path('real'), () => {}];
    const abortSoon = (start) => {
      const controller = new AbortController();
      const pending = start(controller.signal);
      controller.abort();
      return pending;
    };
    const calls = [
      () => fs.readFile(file, 'no such encoding', done),
      () => fs.readFile({}, done),
      () => fs.readFile(file, { flag: 'no such flag' }, done),
      () => fs.writeFile(`${file}\0`, '', done),
      () => fs.writeFile(file, 5, done),
      () => fs.promises.readFile(file, 5),
      () => abortSoon((signal) => fs.promises.readFile(file, { signal })),
      () => abortSoon((signal) => fs.promises.writeFile(disk.path('aborted'), 'x', { signal })),
      () => fs.promises.writeFile(file, ['a', 'b']).then(() => fs.promises.readFile(file, 'hex')),
      () =>
        fs.promises.writeFile(file, '6162', { encoding: 'hex', flush: true }).then(() => fs.promises.readFile(file)),
      () => fs.promises.writeFile(file, Buffer.alloc(700_000, 'panda')).then(() => fs.promises.readFile(file)),
    ];
    const runAll = async () => {
      const results = [];
      for (const call of calls) results.push(await Promise.resolve(outcome(call)).catch(({ code }) => ({ code })));
      return results;
    };
    disk.override();
    const virtual = await runAll();
    StreamWrapper.releaseOverrides();
    assert.equal(disk.read('real'), 'real');
    assert.deepEqual(virtual, await runAll());
  });

  it('lets http2 send a real file, and refuses a virtual one', async () => {
    disk.override({ virtual: 'virtual' });
    const errors = [];
    const server = http2.createServer().on('stream', (stream, headers) => {
      stream.on('error', (error) => errors.push(error.message));
      stream.respondWithFile(disk.path(headers[':path']));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const client = http2.connect(`http://127.0.0.1:${server.address().port}`);
    try {
      assert.equal(await text(client.request({ ':path': '/real' })), 'real');
      await assert.rejects(text(client.request({ ':path': '/virtual' })), { code: 'ERR_HTTP2_STREAM_ERROR' });
      assert.match(errors.join(), /^http2's respondWithFile and respondWithFD cannot send a virtual file/);
    } finally {
      client.destroy();
      await new Promise((resolve) => server.close(resolve));
    }
  });

  it('gives the real working directory inside bypass', () => {
    const cwd = process.cwd();
    disk.override({ v: {} });
    process.chdir(disk.path('v'));
    const seen = [process.cwd(), StreamWrapper.bypass(() => process.cwd()), process.cwd()];
    assert.deepEqual(seen, [disk.path('v'), cwd, disk.path('v')]);
  });

  it('gives blobs', async () => {
    disk.override({ virtual: 'blob' });
    const blob = await fs.openAsBlob(disk.path('virtual'), { type: 'text/plain' });
    fs.unlinkSync(disk.path('real'));
    assert.deepEqual([await blob.text(), blob.type], ['blob', 'text/plain']);
    await assert.rejects(async () => fs.openAsBlob(disk.path('real')));
  });

  it('leaves descriptors that were opened earlier, and devices, alone', () => {
    disk.mayChange();
    const fd = fs.openSync(disk.path('real'), 'a');
    disk.override();
    fs.writeFileSync(fd, '!');
    fs.closeSync(fd);
    fs.writeFileSync(os.devNull, 'gone');
    assert.equal(fs.readFileSync(os.devNull, 'utf8'), '');
    StreamWrapper.releaseOverrides();
    assert.equal(disk.read('real'), 'real!');
  });

  it('opens both ends of a named pipe without blocking', async function () {
    if (IS_WINDOWS) this.skip(); // Its pipes are not in the file system.
    disk.mayChange();
    execFileSync('mkfifo', [disk.path('pipe')]);
    disk.override();
    const [read] = await Promise.all([
      fs.promises.readFile(disk.path('pipe'), 'utf8'),
      fs.promises.writeFile(disk.path('pipe'), 'through'),
    ]);
    assert.equal(read, 'through');
  });

  it('forgets a descriptor number that native code closed', async () => {
    disk.mayChange();
    disk.override();
    const fd = fs.openSync(disk.path('real'), 'r');
    await new (process.binding('fs').FileHandle)(fd).close();
    StreamWrapper.releaseOverrides();
    const handle = await fs.promises.open(disk.path('dir/a'));
    assert.equal(handle.fd, fd);
    await handle.chmod(0o444);
    await handle.close();
    assert.equal(fs.statSync(disk.path('dir/a')).mode, 0o100444);
  });

  it('changes into a virtual directory, and back at the release', () => {
    const cwd = process.cwd();
    disk.override({ 'v/w/file': 'here' });
    process.chdir(disk.path('v/w'));
    assert.deepEqual([process.cwd(), path.resolve('..')], [disk.path('v/w'), disk.path('v')]);
    assert.deepEqual([fs.readFileSync('file', 'utf8'), fs.readFileSync('../../real', 'utf8')], ['here', 'real']);
    assert.equal(
      outcome(() => process.chdir('file')),
      IS_WINDOWS ? 'ENOENT' : 'ENOTDIR',
    );
    StreamWrapper.releaseOverrides();
    assert.equal(process.cwd(), cwd);
  });

  it('changes into a real directory for real', () => {
    const cwd = process.cwd();
    disk.override({ v: {} }, { strict: false });
    try {
      process.chdir(disk.path('v'));
      process.chdir('../dir');
      assert.equal(
        execFileSync(process.execPath, ['-p', 'process.cwd()'], { encoding: 'utf8' }).trim(),
        disk.path('dir'),
      );
      StreamWrapper.setStreamOverrides({ relative: 'here' });
      assert.equal(disk.read('dir/relative'), 'here');
    } finally {
      process.chdir(cwd);
    }
  });

  describe('watching', () => {
    const collect = async (target, options, change, count) => {
      const events = [];
      const watcher = fs.watch(disk.path(target), options, (...event) => events.push(event.join(' ')));
      change();
      while (events.length < count) await once(watcher, 'change');
      watcher.close();
      return events;
    };

    it('reports changes in a real or a virtual directory', async () => {
      disk.override({ v: {} });
      for (const dir of ['dir', 'v']) {
        const change = () => {
          fs.writeFileSync(disk.path(dir, 'new'), 'x');
          fs.renameSync(disk.path(dir, 'new'), disk.path(dir, 'newer'));
        };
        assert.deepEqual(await collect(dir, {}, change, 4), ['rename new', 'change new', 'rename new', 'rename newer']);
      }
    });

    it('reports changes to one file, to a tree, and on the disk', async () => {
      disk.mayChange();
      disk.override({ 'v/deep': {} });
      assert.deepEqual(await collect('real', {}, () => fs.appendFileSync(disk.path('real'), '!'), 1), ['change real']);
      const [nested] = await collect('v', { recursive: true }, () => fs.writeFileSync(disk.path('v/deep/x'), ''), 1);
      assert.equal(nested, `rename ${path.join('deep', 'x')}`);
      const onDisk = () => StreamWrapper.bypass(() => fs.mkdirSync(disk.path('dir/made')));
      assert.deepEqual(await collect('dir', {}, onDisk, 1), ['rename made']);
      assert.equal(
        outcome(() => fs.watch(disk.path('missing'))),
        'ENOENT',
      );
    });

    it('drops the events that are due at the release', async () => {
      disk.override();
      const events = [];
      const watcher = fs.watch(disk.path('dir'), (event) => events.push(event));
      fs.writeFileSync(disk.path('dir/a'), 'virtual');
      StreamWrapper.releaseOverrides();
      await sleep(20);
      watcher.close();
      assert.deepEqual(events, []);
    });

    it('serves promises.watch and watchFile', async () => {
      disk.override({ file: 'a' });
      const events = fs.promises.watch(disk.path('file'))[Symbol.asyncIterator]();
      const watchers = [
        events.next(),
        once(
          fs.watchFile(disk.path('file'), { bigint: true }, () => {}),
          'change',
        ),
      ];
      fs.appendFileSync(disk.path('file'), 'b');
      const [{ value }, [now, before]] = await Promise.all(watchers);
      fs.unwatchFile(disk.path('file'));
      await events.return();
      assert.deepEqual([value.eventType, value.filename, now.size, before.size], ['change', 'file', 2n, 1n]);
    });
  });
});
