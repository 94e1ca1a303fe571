import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { linkProject } from '../../support/project.js';
import { readFiles } from './init/set-up.js';
import { bin, runCliAsync } from './run-cli.js';

const makeProject = (scripts, files = {}, manifest = {}) =>
  linkProject({
    'package.json': { scripts, ...manifest },
    'lib/jar.js': 'module.exports = class Jar {};',
    'test/jar.js': "require('../lib/jar.js');\nthrow new Error('A test of the project was loaded.');",
    ...files,
  });

describe('unprivate doctor', function () {
  this.timeout(60_000);

  it('gives the cause of each no and the lines to add, and leaves nothing behind', async () => {
    const project = makeProject({ test: 'node --test' });
    const before = readFiles(project.dir);
    const { status, output } = await runCliAsync(project, 'doctor');
    assert.match(output, /^node:test \("test"\)\n +#members reachable +no\n +The probe was told: /m);
    assert.match(output, /hooks on +no\n +Nothing ends the tests/);
    assert.match(output, /^ +\+ +"test": "node --import unprivate\/node-test --test"/m);
    assert.deepEqual([status, readFiles(project.dir)], [1, before]);
  });

  it('reports each configuration once, and finds a build that is transformed', async () => {
    const test = 'node --import unprivate/node-test --test';
    const scripts = { test, watch: `${test} --watch`, quick: 'node --import unprivate/register --test' };
    const project = makeProject(scripts, { 'dist/jar.js': 'Symbol.for("unprivate.classes")' }, { main: 'dist/jar.js' });
    const { status, output } = await runCliAsync(project, 'doctor');
    const answers = (name) => Array.from(output.matchAll(new RegExp(`${name} +(\\w+)`, 'g')), ([, answer]) => answer);
    assert.deepEqual(
      [answers('#members reachable'), answers('hooks on')],
      [
        ['yes', 'yes'],
        ['yes', 'no'],
      ],
    );
    assert.match(output, /production untouched +no\n +dist\/jar\.js holds transformed code/);
    assert.equal(status, 1);
  });

  it('finds a build script that uses the transformer, and a tsconfig that misses the types', async () => {
    const compilerOptions = {
      module: 'node16',
      types: [],
      allowJs: true,
      outDir: 'dist',
      plugins: [{ transform: 'unprivate/transformer' }],
    };
    const project = makeProject(
      { test: 'node --test', build: 'tspc' },
      { 'tsconfig.json': { compilerOptions }, '.unprivate/members.d.ts': '' },
    );
    const { output } = await runCliAsync(project, 'doctor');
    assert.match(output, /types seen +no\n +tsconfig\.json does not load \.unprivate\/members\.d\.ts/);
    assert.match(output, /production untouched +no\n +The script "build" compiles tsconfig\.json with the transformer/);
  });

  it('makes init take back an edit that breaks the runner', async () => {
    const setup = "if (process.sourceMapsEnabled) throw new Error('No other loader, please.');";
    const project = makeProject({ test: 'node --import ./test/setup.cjs --test' }, { 'test/setup.cjs': setup });
    const before = readFiles(project.dir);
    const { status, output } = await runCliAsync(project, 'init');
    assert.match(output, /No other loader, please[^]*the edits are taken back/);
    assert.deepEqual([status, readFiles(project.dir)], [1, before]);
  });

  it('makes init keep its edits, and fail, if the runner was broken before', async () => {
    const project = makeProject({ test: 'node -r missing-package --test' });
    const { status, output } = await runCliAsync(project, 'init');
    assert.match(output, /did not run[^]*missing-package/);
    assert.match(project.read('package.json'), /unprivate\/node-test/);
    assert.equal(status, 1);
  });

  it('reaches a module with no option, and says when the option can go', async () => {
    const scripts = { test: 'node --import unprivate/node-test --test' };
    const plugins = [{ transform: 'unprivate/transformer', modules: ['src'] }];
    const project = makeProject(scripts, { 'tsconfig.test.json': { compilerOptions: { plugins } } });
    const { output } = await runCliAsync(project, 'doctor');
    assert.match(output, /modules reachable +yes \(no test needs the option "modules": remove it from tsconfig\.test/);
    const computed = makeProject(scripts, {
      'tsconfig.test.json': { compilerOptions: { plugins } },
      'test/other.js': "require('unprivate').Reflect.onModule(process.env.MODULE);",
    });
    assert.match((await runCliAsync(computed, 'doctor')).output, /modules reachable +yes\n/);
  });

  it('removes the probe when it is interrupted', async function () {
    if (process.platform === 'win32') this.skip();
    const wait = "require('fs').writeFileSync('started', ''); setInterval(() => {}, 1000);";
    const project = makeProject({ test: 'node -r ./wait.js --test' }, { 'wait.js': wait });
    const before = readFiles(project.dir);
    const child = spawn(process.execPath, [bin, 'doctor'], { cwd: project.dir, env: project.env() });
    while (!fs.existsSync(project.path('started')) && child.exitCode === null) await setTimeout(20);
    child.kill('SIGINT');
    assert.deepEqual([await once(child, 'exit'), readFiles(project.dir)], [[2, null], { ...before, started: '' }]);
  });
});
