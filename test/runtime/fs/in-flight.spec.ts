// `useDisk` asserts after each test that the real directory is exactly as it was.
import assert from 'node:assert/strict';
import { createHook } from 'node:async_hooks';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { finished } from 'node:stream/promises';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import extra from 'fs-extra';
import { finishTest, rewriteProperty, StreamWrapper } from 'unprivate';
import { useDisk } from './support/disk.js';

describe('StreamWrapper with work in flight', () => {
  const disk = useDisk({ file: 'real', 'tree/a': 'a', 'tree/deep/b': 'b', 'tree/deep/er/c': 'c' });
  const [tree, copy, file] = ['tree', 'copy', 'file'].map((name) => () => disk.path(name));

  // Late changes are warned of.
  beforeEach(() => void rewriteProperty(process.stderr, 'write', () => () => true));
  afterEach(finishTest);

  const WORK = {
    'promises.rm': () => fs.promises.rm(tree(), { recursive: true }),
    rm: () => promisify(fs.rm)(tree(), { recursive: true }),
    'promises.cp': () => fs.promises.cp(tree(), copy(), { recursive: true }),
    'cp with a filter': () => promisify(fs.cp)(tree(), copy(), { recursive: true, filter: () => true }),
    'cp with a slow filter': () => fs.promises.cp(tree(), copy(), { recursive: true, filter: () => sleep(1, true) }),
    writeFile: () => promisify(fs.writeFile)(file(), 'virtual'),
    'promises.writeFile of an iterable': () =>
      fs.promises.writeFile(
        file(),
        (async function* () {
          yield await sleep(2, 'virtual');
        })(),
      ),
    truncate: () => promisify(fs.truncate)(file(), 1),
    'a write stream': () => finished(fs.createWriteStream(file()).end('virtual')),
    'a write stream of graceful-fs': () => finished(extra.createWriteStream(file()).end('virtual')),
    'fs-extra copy': () => extra.copy(tree(), copy()),
    'fs-extra move': () => extra.move(tree(), disk.path('else/where')),
    'a routine that returns promises from async functions': async () => {
      const read = async () => fs.promises.readFile(file());
      await fs.promises.writeFile(file(), `${await (async () => read())()}!`);
    },
    'a routine of several calls': async () => {
      const text = await fs.promises.readFile(file());
      await fs.promises.mkdir(copy());
      fs.writeFileSync(disk.path('copy/file'), text);
      const fd = fs.openSync(file(), 'r');
      fs.fchmodSync(fd, 0o600);
      fs.closeSync(fd);
      await fs.promises.unlink(file());
    },
  };

  for (const [name, start] of Object.entries(WORK)) {
    it(`finishes ${name} in the released overlay, whenever the release comes`, async () => {
      for (const turns of [0, 1, 2, 3, 5, 8, 13, 21]) {
        const overrides = disk.override();
        const work = start();
        for (let i = 0; i < turns; i++) await turn();
        const next = turns % 2 ? disk.override() : overrides.release();
        await work;
        assert.notDeepEqual(Object.values(overrides.changes()).flat(), []);
        assert.deepEqual(Object.values(next?.changes() ?? {}).flat(), []);
      }
    });
  }

  /** Each calls `action` later. It may return a function that the test calls after the release. */
  const LATER = {
    'a timer': (action) => void setTimeout(action, 2),
    'an interval': (action) => {
      const interval = setInterval(() => (clearInterval(interval), action()), 2);
    },
    'the callback of realpath': (action) => fs.realpath(file(), action),
    'a stream': (action) => void fs.createReadStream(__filename).on('end', action).resume(),
    'a promise that the test resolves': (action) => {
      const emitter = new EventEmitter();
      void once(emitter, 'go').then(action);
      return () => emitter.emit('go');
    },
    'a socket': (action) => {
      const server = net.createServer((socket) => socket.on('data', () => (socket.end(), server.close(), action())));
      server.listen(0, '127.0.0.1');
      return () =>
        once(server, 'listening').then(() => net.connect(server.address().port, '127.0.0.1').end('go').resume());
    },
  };

  for (const [name, later] of Object.entries(LATER)) {
    const start = () => {
      const done = new EventEmitter();
      const trigger = later(() => {
        fs.appendFileSync(file(), '!');
        done.emit('done');
      });
      return async () => {
        const waiting = once(done, 'done');
        trigger?.();
        await waiting;
      };
    };

    it(`keeps ${name} in the released overlay`, async () => {
      await turn();
      const overrides = disk.override();
      const finish = start();
      overrides.release();
      await finish();
      assert.deepEqual([overrides.changes().changed, disk.read('file')], [[file()], 'real']);
    });

    it(`keeps ${name} in the overlay of StreamWrapper.run`, async () => {
      const [overrides, finish] = StreamWrapper.run({}, (handle) => [handle, start()]);
      await finish();
      assert.deepEqual([overrides.changes().changed, disk.read('file')], [[file()], 'real']);
    });
  }

  it('returns the callers of a function that releases to the disk', async () => {
    disk.mayChange();
    disk.override().release();
    // Node registers its promise hooks anew whenever another hook is enabled.
    createHook({ init() {} })
      .enable()
      .disable();
    const withOverrides = async (action) => {
      disk.override();
      try {
        return await action();
      } finally {
        StreamWrapper.releaseOverrides();
      }
    };
    const HELPERS = [
      () => withOverrides(turn),
      async () => await withOverrides(() => Promise.reject(new Error())).catch(() => {}),
      () => Promise.all([withOverrides(turn)]),
      () => (disk.override(), turn().finally(StreamWrapper.releaseOverrides)),
      async () => {
        await withOverrides(turn);
        return sleep(1);
      },
    ];
    for (const [index, helper] of HELPERS.entries()) {
      await helper();
      await fs.promises.appendFile(file(), String(index));
    }
    assert.equal(
      StreamWrapper.bypass(() => disk.read('file')),
      'real01234',
    );
  });

  it('keeps the retries of rm in the released overlay', async () => {
    const overrides = disk.override({ busy: { a: '' } });
    StreamWrapper.bypass(() => fs.mkdirSync(disk.path('busy')));
    disk.mayChange();
    const removal = fs.promises.rm(disk.path('busy'), { recursive: true, maxRetries: 1, retryDelay: 60 });
    // Refill the directory until rm has found it not empty and gone to sleep.
    for (const end = Date.now() + 30; Date.now() < end; await turn())
      fs.writeFileSync(disk.path('busy', String(Math.random())), '');
    overrides.release();
    await removal;
    assert.ok(fs.existsSync(disk.path('busy')));
  });

  it('keeps a stream and a handle that are used after the release virtual', async () => {
    disk.override();
    const handle = await fs.promises.open(file(), 'r+');
    const stream = fs.createWriteStream(disk.path('log'));
    StreamWrapper.releaseOverrides();
    await handle.write('REAL', 0);
    assert.equal(await handle.readFile('utf8'), 'REAL');
    await Promise.all([handle.close(), finished(stream.end('late'))]);
  });

  it('returns the code that released, and then awaits the work, to the disk', async () => {
    disk.mayChange();
    disk.override();
    await fs.promises.writeFile(file(), 'virtual');
    const removal = fs.promises.rm(tree(), { recursive: true });
    StreamWrapper.releaseOverrides();
    await removal;
    await fs.promises.appendFile(disk.path('tree/a'), '1');
    fs.appendFileSync(disk.path('tree/a'), '2');
    assert.deepEqual(['file', 'tree/a'].map(disk.read), ['real', 'a12']);
  });

  it('shows the disk to a synchronous look in the callback', (done) => {
    disk.override();
    fs.writeFile(file(), 'virtual', (error) =>
      done(error ?? (disk.read('file') === 'real' ? null : new Error('virtual'))),
    );
    StreamWrapper.releaseOverrides();
  });
});
