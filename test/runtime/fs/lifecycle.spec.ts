import assert from 'node:assert/strict';
import fs from 'node:fs';
import { StreamWrapper } from 'unprivate';
import { linkProject, root } from '../../support/project.js';
import { useDisk } from './support/disk.js';

describe('StreamWrapper from set to release', () => {
  const disk = useDisk();
  const exists = (name) => fs.existsSync(disk.path(name));

  it('purges the earlier state when set again, and ignores the earlier handle', () => {
    const first = disk.override({ first: '' });
    fs.writeFileSync(disk.path('written'), '');
    disk.override({ second: '' });
    first.release();
    assert.deepEqual(['first', 'written', 'second'].map(exists), [false, false, true]);
  });

  it('releases through `using`, and any number of times', () => {
    disk.override().release();
    const listeners = process.listenerCount('exit');
    {
      using _overrides = disk.override({ file: '' });
      assert.ok(exists('file'));
    }
    assert.ok(!exists('file'));
    StreamWrapper.releaseOverrides();
    StreamWrapper.releaseOverrides();
    assert.equal(process.listenerCount('exit'), listeners);
  });

  describe('in a new process', () => {
    const run = (script, file = 'main.js') => {
      const project = linkProject({ [file]: script, real: 'real' });
      const { stdout, stderr } = project.succeed(process.execPath, [file]);
      assert.equal(stderr, '');
      assert.equal(project.read('real'), 'real');
      return { stdout, project };
    };

    it('loads and patches nothing for a release, a bypass or bad contents', () => {
      const { stdout } = run(`
        const { open } = process.binding('fs');
        const { StreamWrapper } = require('unprivate');
        const count = Object.keys(require.cache).length;
        StreamWrapper.releaseOverrides();
        StreamWrapper.bypass(() => {});
        console.log(Object.keys(require.cache).length - count);
        for (const files of [{ a: 1 }, { 'real/a': '' }]) require('assert').throws(() => StreamWrapper.setStreamOverrides(files));
        console.log(process.binding('fs').open === open);
      `);
      assert.equal(stdout, '0\ntrue\n');
    });

    it('serves functions that were destructured, and used, before the first overrides', () => {
      const { stdout, project } = run(`
        const { readFile, writeFile, opendirSync, rmSync, cpSync, createWriteStream, promises } = require('fs');
        const { chdir, cwd } = process;
        readFile('real', async () => {
          require('unprivate').StreamWrapper.setStreamOverrides({ 'v/a': 'virtual' });
          await new Promise((resolve) => writeFile('real', Buffer.from('changed'), resolve));
          await new Promise((resolve) => createWriteStream('v/b').end('b', resolve));
          cpSync('v', 'w', { recursive: true });
          console.log(opendirSync('w').readSync().name, await promises.readFile('w/b', 'utf8'));
          readFile('real', 'utf8', (error, text) => {
            rmSync('real');
            chdir('w');
            console.log(text, require('path').basename(cwd()));
          });
        });
      `);
      assert.equal(stdout, 'a b\nchanged w\n');
      assert.deepEqual(fs.readdirSync(project.dir), ['main.js', 'node_modules', 'real']);
    });

    it('serves named imports', () => {
      const script = `
        import { openAsBlob } from 'node:fs';
        import { writeFile } from 'node:fs/promises';
        import { StreamWrapper } from 'unprivate';
        StreamWrapper.setStreamOverrides();
        await writeFile('real', 'virtual');
        console.log(await (await openAsBlob('real')).text());
      `;
      assert.equal(run(script, 'main.mjs').stdout, 'virtual\n');
    });

    it("leaves another library's stub of a built-in out of named imports", () => {
      const script = `
        import os, { homedir } from 'node:os';
        import { StreamWrapper } from 'unprivate';
        const real = os.homedir;
        os.homedir = () => 'stub';
        StreamWrapper.setStreamOverrides();
        os.homedir = real;
        console.log(homedir === real);
      `;
      assert.equal(run(script, 'main.mjs').stdout, 'true\n');
    });

    it('releases on exit, before other listeners', () => {
      const { project } = run(`
        const fs = require('fs');
        process.on('exit', () => fs.writeFileSync('coverage', String(fs.existsSync('virtual'))));
        require('unprivate').StreamWrapper.setStreamOverrides({ virtual: '' });
      `);
      assert.equal(project.read('coverage'), 'false');
    });

    for (const ending of ['', 'process.exit()', 'StreamWrapper.releaseOverrides()']) {
      it(`runs an exit listener in the overlay under which it was added, after "${ending}"`, () => {
        const { stdout, project } = run(`
          const fs = require('fs');
          const { StreamWrapper } = require('unprivate');
          StreamWrapper.setStreamOverrides({ lock: 'held' });
          for (const add of ['on', 'once', 'addListener', 'prependListener', 'prependOnceListener']) {
            const removed = () => console.log('removed');
            process[add]('exit', () => fs.appendFileSync('real', '!'))[add]('exit', removed).off('exit', removed);
          }
          process.on('exit', (code) => {
            console.log(code, fs.readFileSync('lock', 'utf8'), fs.readFileSync('real', 'utf8'));
            fs.unlinkSync('real');
            StreamWrapper.bypass(() => fs.writeFileSync('inner', ''));
          });
          StreamWrapper.bypass(() => process.on('exit', () => fs.writeFileSync('outer', '')));
          ${ending}
        `);
        assert.equal(stdout, '0 held real!!!!!\n');
        assert.deepEqual(fs.readdirSync(project.dir), ['inner', 'main.js', 'node_modules', 'outer', 'real']);
      });
    }

    const CHANGES = {
      overwritten: "StreamWrapper.setStreamOverrides(); fs.writeFileSync('real', 'virtual');",
      'hidden and released': "StreamWrapper.setStreamOverrides({ real: '' }).release();",
      'deleted by late work': "StreamWrapper.run({}, () => setTimeout(() => fs.unlinkSync('real')));",
    };
    for (const [name, change] of Object.entries(CHANGES)) {
      it(`lets no earlier listener change a real file that was ${name}, and lets it write others`, () => {
        const project = linkProject({
          real: 'real',
          report: 'old',
          'folder/real': 'real',
          'main.js': `
            const fs = require('fs');
            const { StreamWrapper } = require('unprivate');
            process.once('beforeExit', () => void fs.promises.writeFile('real', 'late'));
            process.on('exit', () => {
              fs.writeFileSync('real', 'emptied');
              fs.rmSync('real');
              fs.rmSync('folder', { recursive: true });
              fs.writeFileSync('report', 'new');
            });
            StreamWrapper.run({ 'folder/real': '' }, () => {});
            ${change}`,
        });
        const { stderr } = project.succeed(process.execPath, ['main.js']);
        assert.deepEqual(
          ['real', 'folder/real', 'report'].map((file) => project.read(file)),
          ['real', 'real', 'new'],
        );
        assert.match(stderr, /folder was left as it is at exit/);
      });
    }

    it('leaves the standard streams alone, piped or sent to a file', function () {
      if (process.platform === 'win32') this.skip();
      const project = linkProject({
        'main.js': `
          const fs = require('fs');
          require('unprivate').StreamWrapper.setStreamOverrides();
          console.log(fs.readFileSync('/dev/stdin', 'utf8').trim());
          fs.writeSync(1, 'two\\n');
          fs.appendFileSync('/dev/stdout', 'three\\n');
        `,
      });
      project.succeed('sh', ['-c', 'echo one | "$0" main.js >> log', process.execPath]);
      assert.equal(project.read('log'), 'one\ntwo\nthree\n');
    });

    it('gives each worker thread its own overlay, and all copies of the package in a thread the same', () => {
      const { stdout } = run(`
        const fs = require('fs');
        const { Worker, isMainThread, parentPort } = require('worker_threads');
        const first = require('unprivate').StreamWrapper;
        const before = fs.readFileSync('real', 'utf8');
        first.setStreamOverrides({}, { strict: false });
        fs.writeFileSync('real', isMainThread ? 'main' : 'worker');
        // A worker warns if one descriptor number is opened twice without a close that it knows of.
        const readTwice = () => fs.promises.readFile(__filename).then(() => fs.promises.readFile(__filename));
        if (!isMainThread) return readTwice().then(() => parentPort.postMessage(before + ' ' + fs.readFileSync('real')));
        new Worker(__filename).on('message', (message) => {
          for (const id in require.cache) if (id.startsWith(${JSON.stringify(root)})) delete require.cache[id];
          const own = fs.readFileSync('real', 'utf8');
          require('unprivate').StreamWrapper.releaseOverrides();
          console.log(message, own, fs.readFileSync('real', 'utf8'));
        });
      `);
      assert.equal(stdout, 'real worker main real\n');
    });
  });
});
