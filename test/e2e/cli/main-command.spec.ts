import assert from 'node:assert/strict';
import { Project } from '../../support/project.js';
import { readFiles } from '../../transformer/cli/init/set-up.js';
import { HEADS, ownTests, PANDA, reached, reachingTests, readOutcomes } from './sample-tests.js';
import { tsconfig } from './shapes.js';
import { makePackage } from './workspaces.js';

const FROM = '../src/panda.js';

/** A package in plain JavaScript whose tests use `head`. */
const make = (scripts, head, files = {}) =>
  makePackage('wrappers', {
    'package.json': { type: 'module', scripts },
    'src/panda.js': PANDA,
    'test/panda.test.js': ownTests(head, FROM),
    ...files,
  });

const start = (program, ...args) => `import { spawnSync } from 'node:child_process';
process.exitCode = spawnSync(${program}, ${JSON.stringify(args)}, { stdio: 'inherit' }).status;`;

describe('"unprivate init" and the main test command', function () {
  this.timeout(300_000);

  for (const [test, edited, head, script] of [
    ['borp "test/*.test.js"', 'unprivate exec borp "test/*.test.js"', HEADS.node, ''],
    [
      'node -v && node run.js',
      'node -v && unprivate exec node run.js',
      HEADS.node,
      start('process.execPath', '--test'),
    ],
    ['node run', 'node run', HEADS.globals, start("'mocha'", 'test/*.test.js')],
  ]) {
    it(`finds and sets up the runner behind ${test}`, () => {
      const { project, run } = make({ test }, head, { 'run.js': script });
      const init = run('unprivate', 'init');
      assert.equal(init.status, 0, init.output);
      assert.equal(JSON.parse(project.read('package.json')).scripts.test, edited);
      assert.match(run('unprivate', 'init').output, /Already set up/);

      project.write({ 'test/reach.test.js': reachingTests(head, FROM, true) });
      const after = project.run('npm', ['test']);
      assert.deepEqual(readOutcomes(after), ['eats:passed', ...reached(true), 'starves:failed'].sort(), after.output);
      assert.equal(after.status, 1);
    });
  }

  for (const [test, message] of [
    ['sh run.sh', /node:test \("test"\) is not safe to edit[^]*"unprivate exec"/],
    ['node src/panda.js', /Cannot tell the runner from the "test" script: node src\/panda\.js/],
  ]) {
    it(`names ${test}, which it cannot set up`, () => {
      const { project, run } = make({ test }, HEADS.node, { 'run.sh': 'node --test' });
      const before = readFiles(project.dir);
      const { status, output } = run('unprivate', 'init');
      assert.match(output, message);
      assert.deepEqual([status, readFiles(project.dir)], [1, before]);
    });
  }

  if (process.features.typescript) {
    it('leaves types to Node behind a wrapper that has no loader', () => {
      const script = start('process.execPath', '--test', 'test/typed.ts');
      const typed = 'console.log(String((a: number) => a));';
      const { project } = make({ test: 'unprivate exec node run.js' }, HEADS.node, {
        'run.js': script,
        'test/typed.ts': typed,
      });
      assert.match(project.succeed('npm', ['test']).stdout, /\(a {8}\) => a/);
    });
  }

  it('does not run doctor again from a script that doctor runs', () => {
    const { run } = make({ test: 'unprivate doctor && unprivate exec borp' }, HEADS.node);
    const { status, output } = run('unprivate', 'doctor');
    assert.equal(status, 0, output);
  });

  it('lets a test fork a process in a folder where unprivate is not installed', () => {
    const { project, run } = make({ test: 'node --test' }, HEADS.node);
    const elsewhere = new Project().write({ 'child.js': 'process.exitCode = 7;' });
    project.write({
      'test/panda.test.js': `import { fork } from 'node:child_process';
        fork('child.js', { cwd: ${JSON.stringify(elsewhere.dir)} }).on('exit', (code) => console.log('child: ' + code));`,
    });
    run('unprivate', 'init', '--no-verify');
    assert.match(project.succeed('npm', ['test']).stdout, /child: 7/);
  });

  it('passes in spite of a side script that cannot start', () => {
    const { run } = make({ test: 'node --test', edge: 'node -r not-installed --test' }, HEADS.node);
    for (const command of ['init', 'doctor']) {
      const { status, output } = run('unprivate', command);
      assert.match(output, /not-installed[^]*Note: this is not part of the main test command/);
      assert.equal(status, 0, output);
    }
  });

  it('reaches the modules of a project that the tests reference', () => {
    const { project, run } = makePackage('wrappers', {
      'package.json': { scripts: { build: 'tsc -b src/test', test: 'mocha lib/test' } },
      'src/tsconfig.json': tsconfig(['*.ts'], { composite: true, outDir: '../lib' }),
      'src/panda.ts': PANDA,
      'src/test/tsconfig.json': { ...tsconfig(['.'], { outDir: '../../lib/test' }), references: [{ path: '..' }] },
      'src/test/panda.test.ts': ownTests(HEADS.globals, '../panda'),
    });
    project.succeed('npm', ['run', 'build']);
    assert.match(run('unprivate', 'init').output, /modules reachable +yes/);
  });
});
