import assert from 'node:assert/strict';
import fs from 'node:fs';
import sinon from 'sinon';
import { Project, root } from './support/project.js';

const { replaceFile, replaceFiles } = require(`${root}/dist/replace-files.js`);

const readAll = (project) => Object.fromEntries(fs.readdirSync(project.dir).map((name) => [name, project.read(name)]));

describe("writing a user's files", () => {
  afterEach(() => sinon.restore());

  for (const call of ['writeFileSync', 'renameSync']) {
    it(`changes none of them, whichever ${call} fails`, () => {
      for (const failing of [0, 1, 2]) {
        const project = new Project().write({ a: 'old a', c: 'old c' });
        const stub = sinon.stub(fs, call).callThrough();
        stub.onCall(failing).throws(new Error('disk full'));
        const files = ['a', 'b', 'c'].map((name) => [project.path(name), 'new']);
        assert.throws(() => replaceFiles(files), /disk full/);
        stub.restore();
        assert.deepEqual(readAll(project), { a: 'old a', c: 'old c' });
      }
    });
  }

  it('leaves nothing else behind', () => {
    const project = new Project().write({ a: 'old' });
    replaceFiles(['a', 'b'].map((name) => [project.path(name), 'new']));
    assert.deepEqual(readAll(project), { a: 'new', b: 'new' });
  });

  it('keeps modes and links, also a link to a missing file', function () {
    if (process.platform === 'win32') this.skip();
    const project = new Project().write({ 'shared/config': 'old' });
    fs.chmodSync(project.path('shared/config'), 0o767);
    for (const name of ['config', 'missing']) {
      fs.symlinkSync(`shared/${name}`, project.path(name));
      replaceFile(project.path(name), 'new');
      assert.equal(fs.readlinkSync(project.path(name)), `shared/${name}`);
      assert.equal(project.read(`shared/${name}`), 'new');
    }
    assert.equal(fs.statSync(project.path('config')).mode & 0o777, 0o767);
  });

  it('refuses a read-only file', function () {
    if (process.getuid?.() === 0) this.skip();
    const project = new Project().write({ a: 'old' });
    fs.chmodSync(project.path('a'), 0o444);
    assert.throws(() => replaceFile(project.path('a'), 'new'), /EACCES|EPERM/);
    assert.equal(project.read('a'), 'old');
  });

  it("lets an interrupt end the process only after doctor's probe is removed", function () {
    if (process.platform === 'win32') this.skip();
    const script = `
      const { TemporaryFiles } = require(${JSON.stringify(`${root}/dist/transformer/cli/doctor/temporary-files.js`)});
      const files = new TemporaryFiles();
      files.write('test/probe.js', '');
      process.kill(process.pid, 'SIGINT');
      files.remove();`;
    const project = new Project();
    assert.equal(project.run('node', ['--eval', script]).signal, 'SIGINT');
    assert.deepEqual(readAll(project), {});
  });
});
