// What only Windows has. `npm run test:windows` runs this under Wine.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { StreamWrapper } from 'unprivate';
import { IS_WINDOWS, outcome, useDisk } from './support/disk.js';

(IS_WINDOWS ? describe : describe.skip)('StreamWrapper on Windows', () => {
  const disk = useDisk({ 'Docs/ReadMe.txt': 'real', 'A long folder name/file': 'real' });
  const onDisk = (file) => StreamWrapper.bypass(() => outcome(() => disk.read(file)));

  it('takes keys with either slash, in any letter case', () => {
    const lowerDrive = disk.path('docs\\README.TXT').replace(/^./, (letter) => letter.toLowerCase());
    StreamWrapper.setStreamOverrides({ [lowerDrive]: 'virtual', [disk.path('DOCS/new').replaceAll('\\', '/')]: 'new' });
    assert.deepEqual(['Docs/ReadMe.txt', 'docs/NEW'].map(disk.read), ['virtual', 'new']);
    assert.deepEqual(fs.readdirSync(disk.path('docs')).sort(), ['ReadMe.txt', 'new']);
  });

  it('refuses two keys that differ only in letter case', () => {
    assert.throws(() => disk.override({ panda: '', PANDA: '' }), /another key names the same path/);
  });

  it('keeps a deletion whatever the spelling, and lists changes by their real names', () => {
    disk.override();
    fs.unlinkSync(path.toNamespacedPath(disk.path('DOCS/readme.TXT')));
    assert.equal(fs.existsSync(disk.path('Docs/ReadMe.txt')), false);
    assert.deepEqual(StreamWrapper.changes().deleted, [disk.path('Docs/ReadMe.txt')]);
  });

  it('changes the letter case of a name', () => {
    disk.override();
    fs.renameSync(disk.path('Docs/ReadMe.txt'), disk.path('Docs/README.txt'));
    assert.deepEqual([fs.readdirSync(disk.path('Docs')), disk.read('Docs/readme.txt')], [['README.txt'], 'real']);
  });

  it('takes passthrough globs with backslashes, in any letter case', () => {
    disk.mayChange();
    disk.override({}, { passthrough: [disk.path('docs', '*.XML'), '**\\*.snap'] });
    for (const file of ['Docs/junit.xml', 'Docs/other', 'deep/a.snap']) fs.writeFileSync(disk.path(file), '!');
    assert.deepEqual(['Docs/junit.xml', 'Docs/other', 'deep/a.snap'].map(onDisk), ['!', 'ENOENT', '!']);
  });

  it('has read-only files in place of modes', () => {
    disk.override({ free: '', locked: StreamWrapper.file({ mode: 0o444 }) });
    assert.deepEqual(
      ['free', 'locked'].map((name) => fs.statSync(disk.path(name)).mode),
      [0o100666, 0o100444],
    );
    assert.equal(
      outcome(() => fs.writeFileSync(disk.path('locked'), '')),
      'EPERM',
    );
  });

  it('makes virtual links and junctions', () => {
    disk.override();
    fs.symlinkSync(disk.path('Docs'), disk.path('junction'), 'junction');
    fs.symlinkSync('Docs/ReadMe.txt', disk.path('link'));
    assert.deepEqual(['junction/readme.txt', 'link'].map(disk.read), ['real', 'real']);
    assert.equal(path.normalize(`${fs.readlinkSync(disk.path('junction'))}\\`), disk.path('Docs\\'));
    fs.rmdirSync(disk.path('junction'));
    assert.deepEqual(fs.readdirSync(disk.path()), ['A long folder name', 'Docs', 'link']);
  });

  it('takes paths longer than 260 characters', () => {
    const long = Array.from({ length: 6 }, () => 'x'.repeat(60)).join('\\');
    disk.override({ [long]: 'long' });
    assert.equal(disk.read(long), 'long');
  });

  it('takes a key on a drive that does not exist', () => {
    StreamWrapper.setStreamOverrides({ 'q:\\data\\file': 'virtual' });
    assert.equal(fs.readFileSync('Q:/data/file', 'utf8'), 'virtual');
    assert.equal(fs.existsSync('R:/'), false);
  });
});
