import assert from 'node:assert/strict';
import { expectRun, InstalledProject, installBefore, nodeMajor } from './installation.js';

const UNMET = "unprivate.expects(unprivate.createMock(), unprivate.once()).method('send');";
const MET =
  "const mock = unprivate.createMock(); unprivate.expects(mock, unprivate.once()).method('send'); mock.send();";
const REQUIRE = "const unprivate = require('unprivate');";
const IMPORT = "import * as unprivate from 'unprivate'; import { test } from 'vitest';";
const JEST = ['--testTimeout=60000', '--cacheDirectory=node_modules/.jest'];

describe('an expectation that no hook verifies fails the run', () => {
  installBefore();

  it('of a plain script, unless it is met', () => {
    const project = new InstalledProject({ 'met.cjs': REQUIRE + MET, 'unmet.cjs': REQUIRE + UNMET });
    assert.equal(project.succeed(process.execPath, ['met.cjs']).output, '');
    expectRun(project.node(['unmet.cjs']), 1, 'send', 'unmet.cjs:1', "Load your runner's entry");
  });

  it('of a script that calls process.exit(0), unless that script has caught the failure', () => {
    const forbidden = `const mock = unprivate.createMock();
      unprivate.expects(mock, unprivate.never()).method('send');
      try { mock.send(); } catch {}`;
    const project = new InstalledProject({
      'unmet.cjs': `${REQUIRE} ${UNMET} process.exit(0);`,
      'swallowed.cjs': REQUIRE + forbidden,
      'judged.cjs': `${REQUIRE} ${forbidden} process.exit(0);`,
    });
    const statuses = ['unmet.cjs', 'swallowed.cjs', 'judged.cjs'].map((file) => project.node([file]).status);
    assert.deepEqual(statuses, [1, 1, 0]);
  });

  it('but a finalize() callback only gets a warning, and does not run', () => {
    const project = new InstalledProject({ 'a.cjs': `${REQUIRE} unprivate.finalize(() => process.exit(7));` });
    expectRun(project.node(['a.cjs']), 0, 'A finalize() callback never ran');
  });

  const FILES = {
    'met.test.cjs': `${REQUIRE} it('a', () => { ${MET} });`,
    'unmet.test.cjs': `${REQUIRE} describe('b', () => it('b', () => { ${UNMET} }));`,
  };

  for (const mode of [[], ['--exit'], ['--parallel', '--jobs=2']]) {
    it(`of Mocha ${mode[0] ?? ''}`, () => {
      expectRun(new InstalledProject(FILES).command('mocha', [...mode, '*.cjs']), 1, '2 passing', 'unmet.test.cjs:1');
    });
  }

  it('of Mocha with its hooks, if the top of a file sets it', () => {
    const project = new InstalledProject({ 'a.cjs': `${REQUIRE} ${UNMET} it('a', () => {});` });
    expectRun(project.command('mocha', ['--require=unprivate/mocha', 'a.cjs']), 1, 'send');
  });

  it("of Jest's workers", () => {
    const project = new InstalledProject({ ...FILES, 'jest.config.json': { transform: {} } });
    // With a memory limit, Jest uses workers however quick the files are.
    const result = project.command('jest', [...JEST, '--maxWorkers=2', '--workerIdleMemoryLimit=2GB']);
    expectRun(result, 1, 'send', /Test Suites: +1 failed, 1 passed/);
    assert.doesNotMatch(result.output, /ReferenceError/);
  });

  it('of Vitest', () => {
    const project = new InstalledProject({
      'met.test.mjs': `${IMPORT} test('a', () => { ${MET} });`,
      'unmet.test.mjs': `${IMPORT} test('b', () => { ${UNMET} });`,
    });
    expectRun(project.command('vitest', ['run']), 1, 'send', /Test Files +1 failed \| 1 passed/);
  });
});

describe('the hooks are on', () => {
  installBefore();

  it("under Vitest's createVitest()", () => {
    const project = new InstalledProject({
      'vitest.config.mjs': "import unprivate from 'unprivate/vitest'; export default { plugins: [unprivate()] };",
      'a.test.mjs': `${IMPORT} test('a', () => { ${UNMET} });`,
      'api.mjs': `import { createVitest } from 'vitest/node';
        const vitest = await createVitest('test', { watch: false });
        await vitest.start();
        await vitest.close();`,
    });
    expectRun(project.node(['api.mjs']), 1, /Tests +1 failed/);
  });

  it("under Jest's automock", () => {
    const project = new InstalledProject({
      'jest.config.cjs': "module.exports = require('unprivate/jest').withUnprivate({ automock: true });",
      'mailer.js': 'exports.send = () => 1;',
      'a.test.js': `${REQUIRE}
        test('unmet', () => { ${UNMET} });
        test('mocks the rest', () => expect(require('./mailer.js').send()).toBeUndefined());`,
    });
    expectRun(project.command('jest', JEST), 1, /unmet[^]*send/, /Tests: +1 failed, 1 passed/);
  });

  it("under Mocha's --check-leaks, with a file to compile", () => {
    const project = new InstalledProject({
      'a.spec.ts': `import { Reflect, StreamWrapper, that } from 'unprivate';
        it('reaches in', async () => {
          const { Late } = await import('./late.js');
          StreamWrapper.setStreamOverrides({ virtual: '' });
          that(Reflect.on(new Late()).getProperty('#count')).isEqual(1);
        });`,
      'late.ts': 'export class Late { #count: number = 1; }',
    });
    const flags = ['--check-leaks', '--timeout=60000', '--require=unprivate/register', '--require=unprivate/mocha'];
    expectRun(project.command('mocha', [...flags, 'a.spec.ts']), 0, '1 passing');
  });

  it('for each file of node --test without isolation', function () {
    if (nodeMajor < 22) this.skip();
    const file = (name, setUp, seen) => `${REQUIRE}
      const { describe, test } = require('node:test');
      const { Clock } = require('./clock.cjs');
      ${setUp}
      const check = () => require('node:assert').equal(new Clock().now(), '${seen}');
      test('${name}', check);
      describe('${name} suite', () => test('${name} inner', check));`;
    const stub = (value) => `unprivate.Reflect.on(Clock).stub('now', () => '${value}');`;
    const project = new InstalledProject({
      'clock.cjs': "exports.Clock = class { now() { return 'real'; } };",
      'a.test.cjs': file('a', stub('a'), 'a'),
      'b.test.cjs': file('b', '', 'real'),
      'c.test.cjs': file('c', stub('c'), 'c'),
    });
    const run = () => project.node(['--import=unprivate/node-test', '--test', '--experimental-test-isolation=none']);
    expectRun(run(), 0, 'pass 6');
    project.write({ 'b.test.cjs': file('b', UNMET, 'real') });
    expectRun(run(), 1, /At the end of the test file[^]*send/);
  });

  it('and an undo that fails after a skipped test fails the run of Mocha', () => {
    const project = new InstalledProject({
      'a.cjs': `${REQUIRE}
        afterEach(() => {});
        it('skips', function () {
          unprivate.restorer((isEnd) => { if (isEnd) throw new Error('stuck'); }, [false], [true]);
          this.skip();
        });`,
    });
    expectRun(project.command('mocha', ['--require=unprivate/mocha', 'a.cjs']), 1, 'stuck');
  });

  it('or say which version of the runner has changed under them', () => {
    const project = new InstalledProject({
      'node_modules/ava/package.json': { version: '99.1.0', type: 'module' },
      'node_modules/ava/lib/runner.js': 'export default class Runner { runTest() {} runHooks() {} }',
      'node_modules/ava/lib/worker/base.js': "await (await import('unprivate/ava')).default();",
      'node_modules/tap/package.json': { version: '99.2.0' },
      'tap.cjs': `${REQUIRE} unprivate.Reflect.on({ now() {} }).stub('now', () => 1);`,
    });
    expectRun(project.node(['node_modules/ava/lib/worker/base.js']), 1, 'AVA 99.1.0: it has no runSingle()');
    expectRun(project.node(['--import=unprivate/tap', 'tap.cjs']), 1, 'tap 99.2.0: its root test was not found');
  });
});
