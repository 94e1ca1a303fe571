import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { StreamWrapper } from 'unprivate';
import { linkProject } from '../../support/project.js';
import { outcome, useDisk } from './support/disk.js';

describe('StreamWrapper with hideDisk', () => {
  const disk = useDisk({
    file: 'real',
    'lazy.js': "module.exports = [require('lazy'), require('fs').existsSync(__dirname + '/file')];",
    'node_modules/lazy/package.json': { main: 'main.js' },
    'node_modules/lazy/asset': 'asset',
    'node_modules/lazy/main.js': `const fs = require('fs');
      module.exports = [fs.readFileSync(__dirname + '/asset', 'utf8'), fs.existsSync(__dirname + '/../../file')];`,
  });

  it('shows only the given files, the working directory and the temporary one', async () => {
    await StreamWrapper.run(
      { given: 'text' },
      async () => {
        assert.deepEqual(await fs.promises.readdir('.'), ['given']);
        assert.ok(fs.statSync(os.tmpdir()).isDirectory());
        assert.equal(
          outcome(() => disk.read('file')),
          'ENOENT',
        );
        fs.writeFileSync(disk.path('file'), 'virtual');
        assert.deepEqual(StreamWrapper.changes().created.at(-1), disk.path('file'));
        assert.equal(
          StreamWrapper.bypass(() => disk.read('file')),
          'real',
        );
      },
      { hideDisk: true },
    );
  });

  it('loads real and virtual modules, and shows a package its own files and no others', () => {
    disk.override({ 'virtual.js': "module.exports = require('./lazy');" }, { hideDisk: true });
    assert.deepEqual(require(disk.path('virtual.js')), [['asset', false], false]);
  });

  it('writes a passthrough path to the disk', () => {
    disk.mayChange();
    disk.override({}, { hideDisk: true, passthrough: [disk.path('out')] });
    fs.writeFileSync(disk.path('out/report'), 'kept');
    assert.deepEqual(fs.readdirSync(disk.path()), ['out']);
    StreamWrapper.releaseOverrides();
    assert.equal(disk.read(path.join('out', 'report')), 'kept');
  });

  it('lets no listener at exit remove a real file that a test has written virtually', () => {
    const project = linkProject({
      real: 'real',
      'main.js': `
        const fs = require('fs');
        process.on('exit', () => (fs.rmSync('real'), fs.writeFileSync('report', 'new')));
        require('unprivate').StreamWrapper.setStreamOverrides({}, { hideDisk: true });
        fs.writeFileSync('real', 'virtual');`,
    });
    project.succeed(process.execPath, ['main.js']);
    assert.deepEqual([project.read('real'), project.read('report')], ['real', 'new']);
  });
});
