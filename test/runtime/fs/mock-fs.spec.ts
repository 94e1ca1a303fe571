import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import mock from 'unprivate/mock-fs';
import { linkProject } from '../../support/project.js';
import { IS_WINDOWS, outcome, useDisk } from './support/disk.js';

describe('unprivate/mock-fs', () => {
  afterEach(mock.restore);
  const disk = useDisk({ file: 'real', 'dir/a': 'a', 'dir/inner/b': 'b' });
  const read = (file) => outcome(() => fs.readFileSync(file, 'utf8'));

  it('hides the disk behind the given files until the restore, and makes no parents', () => {
    mock({ 'notes/a': 'a', notes2: { b: Buffer.from('b') }, link: mock.symlink({ path: 'notes' }) });
    assert.deepEqual(fs.readdirSync('.'), ['link', 'notes', 'notes2']);
    assert.deepEqual(['link/a', 'notes2/b', disk.path('file')].map(read), ['a', 'b', 'ENOENT']);
    assert.throws(() => fs.writeFileSync('no/parent', ''), { code: 'ENOENT' });
    assert.equal(
      mock.bypass(() => disk.read('file')),
      'real',
    );
    mock.restore();
    assert.deepEqual(['notes/a', disk.path('file')].map(read), ['ENOENT', 'real']);
    assert.deepEqual(mock.getMockRoot(), {});
  });

  it('gives entries the attributes and the defaults of mock-fs', () => {
    const [atime, mtime, ctime, birthtime] = [1, 2, 3, 4].map((time) => new Date(time));
    const times = { atime, mtime, ctime, birthtime };
    mock({
      dir: mock.directory({ ...times, items: { file: mock.file({ ...times, mode: 0o600 }) } }),
      plain: { a: '' },
    });
    for (const name of ['dir', 'dir/file']) {
      assert.deepEqual(
        Object.keys(times).map((key) => fs.statSync(name)[`${key}Ms`]),
        [1, 2, 3, 4],
      );
    }
    const modes = ['dir/file', 'plain', 'plain/a'].map((name) => fs.statSync(name).mode & 0o777);
    assert.deepEqual(modes, IS_WINDOWS ? [0o666, 0o666, 0o666] : [0o600, 0o777, 0o666]);
  });

  it('can leave out the working directory and the temporary one', () => {
    mock({}, { createCwd: false, createTmp: false });
    assert.deepEqual([process.cwd(), os.tmpdir()].map(fs.existsSync), [false, false]);
    assert.throws(() => fs.writeFileSync('file', ''), { code: 'ENOENT' });
  });

  it('changes directory only until the restore', () => {
    const cwd = process.cwd();
    mock({ dir: { a: 'a' } });
    process.chdir('dir');
    assert.deepEqual([process.cwd(), read('a')], [path.join(cwd, 'dir'), 'a']);
    mock({ b: 'b' });
    assert.deepEqual([process.cwd(), read('b')], [cwd, 'b']);
  });

  it('loads copies of real files, when first used or at once', () => {
    disk.mayChange();
    const dir = disk.path('dir');
    mock({ lazy: mock.load(dir), eager: mock.load(dir, { lazy: false, recursive: false }) });
    mock.bypass(() => fs.writeFileSync(disk.path('dir/a'), 'later'));
    assert.equal(fs.statSync('lazy/a').size, 5);
    fs.appendFileSync('lazy/inner/b', '!');
    assert.deepEqual(['lazy/a', 'lazy/inner/b', 'eager/a', 'eager/inner/b'].map(read), ['later', 'b!', 'a', 'ENOENT']);
    mock.restore();
    assert.equal(disk.read('dir/inner/b'), 'b');
  });

  it('shows the next mock to work that began under an earlier one', async () => {
    const emitter = new EventEmitter();
    mock({ file: 'first' });
    const later = once(emitter, 'go').then(() => read('file'));
    mock.restore();
    mock({ file: 'second' });
    emitter.emit('go');
    assert.equal(await later, 'second');
  });

  it('lets work that outlives the restore read the disk, but not change it', () => {
    const project = linkProject({
      real: 'real',
      'main.js': `
        const fs = require('fs');
        const mock = require('unprivate/mock-fs');
        mock({ real: 'virtual' });
        setImmediate(() => (console.log(fs.readFileSync('real', 'utf8')), fs.rmSync('real')));
        mock.restore();`,
    });
    assert.match(project.succeed(process.execPath, ['main.js']).output, /^real\n.*real was kept off the disk/);
    assert.equal(project.read('real'), 'real');
  });

  it('keeps the earlier mock after a bad one', () => {
    mock({ file: 'first' });
    assert.throws(() => mock({ file: 1 }), /Unsupported type: number of item file/);
    assert.equal(read('file'), 'first');
  });

  it('can be imported by name, and lets ES modules load', () => {
    const project = linkProject({
      'lazy.mjs': "export default 'loaded';",
      'main.mjs': `
        import { readdirSync } from 'node:fs';
        import mock, { file, restore } from 'unprivate/mock-fs';
        mock({ given: file() });
        console.log(readdirSync('.').join(), (await import('./lazy.mjs')).default);
        restore();
        console.log(readdirSync('.').join());`,
    });
    const { output } = project.succeed(process.execPath, ['main.mjs']);
    assert.equal(output, 'given loaded\nlazy.mjs,main.mjs,node_modules\n');
  });
});
