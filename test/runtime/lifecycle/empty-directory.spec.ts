import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { emptyDirectory, finishTest, StreamWrapper } from 'unprivate';
import { Project } from '../../support/project.js';

describe('emptyDirectory', () => {
  let parent;
  beforeEach(() => (parent = new Project().write({ 'precious/file': 'kept' })));
  afterEach(() => {
    finishTest();
    assert.equal(parent.read('precious/file'), 'kept');
  });

  it('gives a test one directory, emptied at each call and removed at the end', () => {
    const directory = emptyDirectory();
    new Project(directory).write({ 'a/b': '', '.hidden': '' });
    assert.equal(emptyDirectory(), directory);
    assert.deepEqual(fs.readdirSync(directory), []);
    finishTest();
    assert.equal(fs.existsSync(directory), false);
  });

  it('makes it inside a parent, which it leaves alone', () => {
    const directory = emptyDirectory(parent.path('precious'));
    assert.equal(path.dirname(directory), parent.path('precious'));
    assert.equal(emptyDirectory(pathToFileURL(parent.path('precious'))), directory);
  });

  it('does not follow a link inside it', () => {
    fs.symlinkSync(parent.path('precious'), path.join(emptyDirectory(), 'link'));
    assert.deepEqual(fs.readdirSync(emptyDirectory()), []);
  });

  it('leaves a link or another directory that has taken its place', () => {
    const linked = emptyDirectory(parent.dir);
    fs.rmdirSync(linked);
    fs.symlinkSync(parent.path('precious'), linked);
    const moved = emptyDirectory(parent.dir);
    assert.notEqual(moved, linked);
    fs.renameSync(parent.path('precious'), moved);
    finishTest();
    fs.renameSync(moved, parent.path('precious'));
  });

  it('is virtual while overrides are set', () => {
    StreamWrapper.setStreamOverrides();
    const directory = emptyDirectory(parent.dir);
    fs.writeFileSync(path.join(directory, 'file'), '');
    assert.deepEqual(fs.readdirSync(emptyDirectory(parent.dir)), []);
    assert.equal(emptyDirectory(parent.dir), directory);
    assert.deepEqual(
      StreamWrapper.bypass(() => fs.readdirSync(parent.dir)),
      ['precious'],
    );
  });

  it('is removed from the disk though overrides were set later', () => {
    const directory = emptyDirectory(parent.dir);
    StreamWrapper.setStreamOverrides();
    assert.equal(emptyDirectory(parent.dir), directory);
    finishTest();
    assert.equal(fs.existsSync(directory), false);
  });

  it('refuses what is no path', () => {
    for (const bad of ['', null, 3]) assert.throws(() => emptyDirectory(bad), /takes a path or a file: URL/);
  });
});
