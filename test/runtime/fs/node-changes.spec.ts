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
  function runOnChangedNode(change) {
    const project = new Project().write({ 'work/file': 'real' });
    const cwd = project.path('work');
    fs.mkdirSync(project.path('work/empty'));
    const script = path.join(root, 'test/runtime/fs/fixtures/changed-node.cjs');
    const before = snapshot(cwd, { exact: true });
    const { stdout } = project.succeed(process.execPath, [script, PACKAGE, change], { cwd });
    assert.deepEqual(snapshot(cwd, { exact: true }), before, 'the disk has changed');
    return JSON.parse(stdout);
  }

  it('refuses to set overrides, and names each function that gets past the hooks', () => {
    for (const outcome of Object.values(runOnChangedNode('escaping'))) {
      assert.ok(outcome.includes(`on Node ${process.version}, so it refuses to set overrides`), outcome);
      for (const name of ['unlinkSync', 'fchmodSync', 'rename', 'promises.mkdir', 'shredSync', 'rmdirSync'])
        assert.ok(outcome.includes(`fs.${name}`), outcome);
    }
  });

  it('refuses an unknown native call and a step that escapes later, and goes on with the rest', () => {
    const outcomes = runOnChangedNode('other');
    assert.match(outcomes['fs.chmodSync'], /does not know the call "chmodFast" \(used by fs.chmodSync\)/);
    assert.match(outcomes['fs.promises.rmdir'], /cannot intercept fs.promises.rmdir .* refused it/);
    assert.match(outcomes['later overrides'], /fs.promises.rmdir .* refuses to set overrides/);
    assert.deepEqual(
      ['the first overrides', 'a delayed call', 'an unchanged call', 'a bypassed call'].map((name) => outcomes[name]),
      ['set', 'real', 'virtual', 'done'],
    );
  });

  it("refuses to set overrides when one of Node's own functions gets past the hooks", () => {
    const project = new Project().write({ file: 'real' });
    // A property that ignores writes keeps our hook out, as a reference inside Node would.
    const message = runScript(
      `const binding = process.binding('fs');
      const { unlink } = binding;
      Object.defineProperty(binding, 'unlink', { get: () => unlink, set() {} });
      try { require(PACKAGE).StreamWrapper.setStreamOverrides(); fs.unlinkSync('file'); } catch (error) { console.log(JSON.stringify(error.message)); }`,
      project,
    );
    assert.ok(/cannot intercept .*fs.unlinkSync/.test(message), message);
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
