import assert from 'node:assert/strict';
import fs from 'node:fs';
import { installProject } from '../support/project.js';

/** Written as for mock-fs, and run with no entry of ours. Each way to set and restore is followed by a look at the disk. */
const mockFsSuite = (load, extra = '') => `
  const sleep = () => new Promise((resolve) => setTimeout(resolve, 1));
  const isMocked = () => assert.deepEqual(fs.readdirSync('.'), ['virtual']);
  const isReal = () => assert.equal(fs.existsSync('package.json'), true);
  const WAYS = {
    each: () => (beforeEach(() => void mock({ virtual: '' })), afterEach(() => mock.restore())),
    all: () => (before(() => void mock({ virtual: '' })), after(() => mock.restore())),
    async: () => (beforeEach(async () => mock({ virtual: '' }, await sleep())), afterEach(() => sleep().then(mock.restore))),
    'all, then each': () => (before(() => void mock({ other: '' })), beforeEach(() => void mock({ virtual: '' })), afterEach(() => mock.restore())),
  };
  for (const [name, arrange] of Object.entries(WAYS)) {
    describe(name, () => {
      arrange();
      it('sees the mock', isMocked);
      it('writes', async () => {
        await fs.promises.writeFile('virtual', 'text');
        assert.equal(await new Promise((resolve) => fs.readFile('virtual', 'utf8', (_, text) => resolve(text))), 'text');
      });
      it('loads a module', async () => assert.equal((${load}).value, 1));
    });
    describe('after ' + name, () => void it('sees the disk', async () => (isReal(), await sleep(), isReal())));
  }
  describe('in the test', () => {
    it('sets and restores', async () => (mock({ virtual: '' }), await sleep(), isMocked(), mock.restore(), isReal()));
    it('sees the disk', isReal);
    it('never restores', () => { mock({ virtual: '' }); ${extra} });
  });`;

const REQUIRES = "const assert = require('assert'), fs = require('fs'), mock = require('unprivate/mock-fs');";
const IMPORTS = "import assert from 'assert'; import fs from 'fs'; import mock from 'unprivate/mock-fs';";
const ALIASES = 'const before = beforeAll, after = afterAll;';
const SNAPSHOTS = 'expect(1).toMatchSnapshot(); expect(2).toMatchInlineSnapshot();';

const lateTimer = (install, advance) => `
  describe('a fake clock', () => {
    it('gets a timer', () => {
      StreamWrapper.setStreamOverrides();
      ${install};
      setTimeout(() => (fs.writeFileSync('late', ''), (globalThis.hasRun = true)), 5);
    });
    it('runs it in the next test', () => {
      ${advance};
      expect([globalThis.hasRun, fs.existsSync('late')]).toEqual([true, false]);
    });
  });`;
const REQUIRES_WRAPPER = "const fs = require('fs'), { StreamWrapper } = require('unprivate');";

const FILES = {
  'lazy.js': 'exports.value = 1;',
  'lazy-esm.ts': 'export const value: number = 1;',
  'jest/mock.test.js': REQUIRES + ALIASES + mockFsSuite("require('../lazy.js')", SNAPSHOTS),
  'jest/clock.test.js': REQUIRES_WRAPPER + lateTimer('jest.useFakeTimers()', 'jest.advanceTimersByTime(5)'),
  'vitest/mock.test.mjs': IMPORTS + ALIASES + mockFsSuite("await import('../lazy-esm.ts')", SNAPSHOTS),
  'vitest/entry.test.mjs': `import fs from 'fs'; import { onTestFailed } from 'vitest'; import { StreamWrapper } from 'unprivate';
    let seen;
    it('fails once', { retry: 1 }, () => {
      if (seen) return;
      StreamWrapper.setStreamOverrides({ given: 'virtual' });
      onTestFailed(async () => {
        await fs.promises.writeFile('failure', '');
        seen = fs.readFileSync('given', 'utf8');
      });
      throw new Error('first attempt');
    });
    it('ran onTestFailed under its overrides', () => expect([seen, fs.existsSync('failure')]).toEqual(['virtual', false]));
    ${lateTimer('vi.useFakeTimers()', 'vi.advanceTimersByTime(5)')}`,
  'vitest.config.mjs':
    "export default { test: { globals: true, setupFiles: process.env.ENTRY ? ['unprivate/vitest-setup'] : [] } };",
  'mocha.js': REQUIRES + mockFsSuite("require('./lazy-esm.ts')"),
  'node-test.mjs': `${IMPORTS} import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
    ${mockFsSuite("await import('./lazy.js')")}`,
  'jasmine-mock.js': REQUIRES + ALIASES + mockFsSuite("require('./lazy.js')"),
  'jasmine-clock.js':
    REQUIRES_WRAPPER + lateTimer('jasmine.clock().install()', 'jasmine.clock().tick(5); jasmine.clock().uninstall()'),
};

describe('the file system in each runner', function () {
  this.timeout(300_000);
  let project;
  before(() => {
    project = installProject(FILES, ['jest@30', 'vitest@3', '@vitest/coverage-v8@3', 'mocha@11', 'jasmine@5', 'tsx@4']);
  });
  afterEach(() => assert.equal(fs.existsSync(project.path('virtual')), false));

  function assertSaved(test) {
    const [folder, name] = test.split('/');
    assert.match(project.read(`${folder}/__snapshots__/${name}.snap`), /never restores/);
    assert.match(project.read(test), /toMatchInlineSnapshot\(`2`\)/);
    assert.match(project.read(`coverage-${folder}/coverage-final.json`), /lazy/);
  }

  it('runs a suite for mock-fs in Jest, which saves its snapshots and coverage', () => {
    project.succeed('jest', [
      'jest/mock',
      '-i',
      '--ci=false',
      '--no-cache',
      '--coverage',
      '--coverageDirectory=coverage-jest',
    ]);
    assertSaved('jest/mock.test.js');
  });

  it('runs it in Vitest, which saves its snapshots and coverage', () => {
    project.succeed('vitest', [
      'run',
      'vitest/mock',
      '--update',
      '--coverage',
      '--coverage.reportsDirectory=coverage-vitest',
    ]);
    assertSaved('vitest/mock.test.mjs');
  });

  it('runs it in Mocha with tsx, node:test and Jasmine', () => {
    assert.doesNotMatch(project.succeed('mocha', ['--require', 'tsx/cjs', 'mocha.js']).output, /Warning/);
    project.succeed(process.execPath, ['--test', 'node-test.mjs']);
    project.succeed('jasmine', ['--random=false', 'jasmine-mock.js']);
  });

  it('keeps the timers of their fake clocks, and onTestFailed, off the disk', () => {
    project.succeed('jest', ['jest/clock', '-i', '--setupFilesAfterEnv=unprivate/jest-setup']);
    project.succeed('jasmine', ['--random=false', '--require=unprivate/jasmine', 'jasmine-clock.js']);
    project.succeed('vitest', ['run', 'vitest/entry'], { env: { ENTRY: '1' } });
  });
});
