// The check at first use runs once a process, so each of these starts its own.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../../support/project.js';
import { snapshot } from './support/disk.js';

const PACKAGE = path.join(root, 'dist/runtime/index.js');

function runScript(source, project = new Project()) {
  project.write({
    'script.cjs': `const fs = require('node:fs');\nconst PACKAGE = ${JSON.stringify(PACKAGE)};\n${source}`,
  });
  return JSON.parse(project.succeed(process.execPath, ['script.cjs']).stdout);
}

describe('StreamWrapper after a change in Node', () => {
  let outcomes, was, is;

  before(() => {
    const project = new Project().write({ 'work/file': 'real' });
    fs.mkdirSync(project.path('work/empty'));
    const script = path.join(root, 'test/runtime/fs/fixtures/changed-node.cjs');
    was = snapshot(project.path('work'), { exact: true });
    outcomes = JSON.parse(project.succeed(process.execPath, [script, PACKAGE], { cwd: project.path('work') }).stdout);
    is = snapshot(project.path('work'), { exact: true });
  });

  it('leaves the disk as it was', () => assert.deepEqual(is, was));

  const refused = [
    'unlinkSync',
    'fchmodSync',
    'rename',
    'promises.mkdir',
    'promises.rmdir',
    'chmodSync',
    'shredSync',
    'rmdirSync',
  ];
  for (const call of refused.map((name) => `fs.${name}`)) {
    it(`refuses ${call}, and names it and the version of Node`, () => {
      assert.match(outcomes[call], /^UnprivateError: .* refused it/);
      for (const part of [call, process.version]) assert.ok(outcomes[call].includes(part), outcomes[call]);
    });
  }

  it('stops a call through a reference that was taken earlier', () => {
    for (const name of ['an earlier reference', 'an earlier asynchronous reference'])
      assert.match(outcomes[name], /Error: /);
  });

  it('goes on with the calls that are still caught, and with bypass', () => {
    const names = ['a delayed call', 'an unchanged call', 'a bypassed call'];
    assert.deepEqual(
      names.map((name) => outcomes[name]),
      ['real', 'virtual', 'done'],
    );
  });

  it("refuses an earlier reference to one of Node's own functions by name", () => {
    const project = new Project().write({ file: 'real' });
    // A property that ignores writes keeps our hook out, as a reference inside Node would.
    const message = runScript(
      `const binding = process.binding('fs');
      const { unlink } = binding;
      Object.defineProperty(binding, 'unlink', { get: () => unlink, set() {} });
      const { unlinkSync } = fs;
      require(PACKAGE).StreamWrapper.setStreamOverrides();
      try { unlinkSync('file'); } catch (error) { console.log(JSON.stringify(error.message)); }`,
      project,
    );
    assert.ok(message.includes(`cannot intercept fs.unlinkSync on Node ${process.version}`), message);
    assert.equal(project.read('file'), 'real');
  });
});

describe('StreamWrapper at first use', () => {
  it("neither calls a test's stubs of fs nor takes them for a change in Node", () => {
    const result = runScript(`
      fs.promises;
      const { StreamWrapper } = require(PACKAGE);
      const [calls, real] = [[], { ...fs }];
      for (const name of ['writeFileSync', 'openSync', 'unlink', 'lstatSync']) fs[name] = () => void calls.push(name);
      const { mkdir } = fs.promises;
      fs.promises.mkdir = async () => void calls.push('mkdir');
      StreamWrapper.setStreamOverrides();
      Object.assign(fs, { writeFileSync: real.writeFileSync, openSync: real.openSync });
      fs.writeFileSync('file', 'virtual');
      mkdir('made').then(() => console.log(JSON.stringify([calls, fs.readFileSync('file', 'latin1'), fs.existsSync('made')])));`);
    assert.deepEqual(result, [[], 'virtual', true]);
  });

  it('leaves a stub alone that is older than the import', () => {
    const result = runScript(`
      fs.mkdirSync = () => 'stubbed';
      require(PACKAGE).StreamWrapper.setStreamOverrides();
      console.log(JSON.stringify(fs.mkdirSync('made')));`);
    assert.equal(result, 'stubbed');
  });

  it('does not believe a stub of process.platform', () => {
    const [onDisk, virtual] = runScript(`
      const { StreamWrapper } = require(PACKAGE);
      fs.mkdirSync('dir/inner', { recursive: true });
      const look = () => [() => fs.unlinkSync('dir'), () => fs.statSync('script.cjs/..').isDirectory(), () => fs.statSync('dir\\\\inner').isDirectory()]
        .map((call) => { try { return call(); } catch (error) { return error.code; } });
      const [onDisk, real] = [look(), Object.getOwnPropertyDescriptor(process, 'platform')];
      Object.defineProperty(process, 'platform', { value: real.value === 'win32' ? 'linux' : 'win32' });
      StreamWrapper.setStreamOverrides();
      Object.defineProperty(process, 'platform', real);
      console.log(JSON.stringify([onDisk, look()]));`);
    assert.deepEqual(virtual, onDisk);
  });

  it('reads virtual files through a readFile that was used before', () => {
    const text = runScript(`
      fs.readFile(__filename, () => {
        require(PACKAGE).StreamWrapper.setStreamOverrides({ file: 'x'.repeat(600000) });
        fs.readFile('file', 'utf8', (error, data) => console.log(JSON.stringify(error?.code ?? data.length)));
      });`);
    assert.equal(text, 600_000);
  });
});
