import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { copyTree } from '../support/copy-tree.js';
import { linkProject, root } from '../support/project.js';
import { QUICK } from '../transformer/cli/run-cli.js';

const OURS = { transform: 'unprivate/transformer' };
const MEMBER = "Reflect.on(new prices.Cart()).getProperty('#net')";
const CONSTANT = "Reflect.onModule(prices).getProperty('TAX')";

const tsconfig = (plugins, options = { incremental: true }) => ({
  'tsconfig.json': {
    compilerOptions: { ...QUICK, noCheck: true, rootDir: 'src', outDir: 'out', plugins, ...options },
    include: ['src'],
  },
});

const test = (expression) => ({
  'src/check.ts': `import { Reflect } from 'unprivate';
    import * as prices from './price.js';
    console.log(${expression});`,
});

function makeProject(files) {
  const price = 'const TAX = 2;\nexport class Cart { #net = 1; }';
  return linkProject({ 'package.json': {}, 'src/price.ts': price, ...test(MEMBER), ...files }, [
    'typescript',
    'ts-patch',
  ]);
}

const check = (project) => project.run('node', ['out/check.js']).output.trim();
const bin = (project) => project.path('node_modules/unprivate/dist/transformer/cli/main.js');

describe('a build that keeps earlier output', function () {
  this.timeout(300_000);

  for (const [args, options] of [
    [[], { incremental: true }],
    [['--build'], { composite: true }],
  ]) {
    it(`emits a module again when a test comes to name it: ${['tspc', ...args].join(' ')}`, () => {
      const project = makeProject({ ...tsconfig([OURS], options), 'src/other.ts': '// No class here.\nexport {};' });
      project.succeed('tspc', args);
      project.write({ ...test(CONSTANT), 'out/other.js': '// kept' }).succeed('tspc', args);
      assert.deepEqual([check(project), project.read('out/other.js')], ['2', '// kept']);
    });
  }

  it('does so under --watch', async () => {
    const project = makeProject(tsconfig([OURS], {}));
    const watcher = spawn('tspc', ['--watch', '--preserveWatchOutput'], { cwd: project.dir, env: project.env() });
    const built = async () => {
      for (let text = ''; !text.includes('Watching for file changes');) text += await once(watcher.stdout, 'data');
    };
    try {
      await built();
      project.write(test(CONSTANT));
      await built();
    } finally {
      watcher.kill();
    }
    assert.equal(check(project), '2');
  });

  it('is called stale after a change of options alone, until the file that it names is deleted', () => {
    const project = makeProject(tsconfig([OURS]));
    project.succeed('tspc');
    project.write(tsconfig([{ ...OURS, exclude: 'src/unrelated.ts' }]));
    assert.equal(check(project), '1');
    project.write(tsconfig([{ ...OURS, modules: true }])).succeed('tspc');
    const [, buildInfo] = /price\.ts is stale[^]*Delete (.*) and compile again/.exec(check(project));
    fs.rmSync(buildInfo);
    project.succeed('tspc');
    assert.equal(check(project), '1');
  });

  it('names the incremental build as a cause when the plugin is new', () => {
    const project = makeProject(tsconfig([]));
    project.succeed('tspc');
    project.write(tsconfig([OURS])).succeed('tspc');
    assert.match(check(project), /incremental tsc .* delete its \.tsbuildinfo/);
  });

  it('is called stale after an upgrade, and is rebuilt by the next edit or by unprivate build', () => {
    const project = makeProject(tsconfig([OURS]));
    fs.unlinkSync(project.path('node_modules/unprivate'));
    for (const entry of ['package.json', 'dist']) {
      copyTree(path.join(root, entry), project.path('node_modules/unprivate', entry));
    }
    const upgrade = (id) => project.write({ 'node_modules/unprivate/dist/build-id.json': `"${id}"` });
    project.succeed('tspc');
    upgrade('second');
    assert.match(check(project), /is stale/);
    project.write(test(`${MEMBER} + 1`)).succeed('tspc');
    assert.equal(check(project), '2');
    upgrade('third').succeed('node', [bin(project), 'build']);
    assert.equal(check(project), '2');
  });

  it('is rebuilt by unprivate build when a test of another project names one of its modules', () => {
    const compilerOptions = {
      ...QUICK,
      noCheck: true,
      composite: true,
      rootDir: 'src',
      outDir: 'out',
      plugins: [OURS],
    };
    const project = makeProject({
      'tsconfig.json': { compilerOptions, files: ['src/check.ts'], references: [{ path: 'tsconfig.lib.json' }] },
      'tsconfig.lib.json': { compilerOptions, files: ['src/price.ts'] },
    });
    const build = () => project.succeed('node', [bin(project), 'build', '--build']);
    build();
    project.write(test(CONSTANT));
    build();
    assert.equal(check(project), '2');
    project.write({ 'out/price.js': '// kept' });
    build();
    assert.equal(project.read('out/price.js'), '// kept');
  });
});
