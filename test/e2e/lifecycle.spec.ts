import assert from 'node:assert/strict';
import { assertEndings, assertNotes, readFixture } from '../runtime/lifecycle/outcomes.js';
import { installProject } from '../support/project.js';

describe('ending tests, in each runner', function () {
  this.timeout(300_000);
  let project;

  before(() => {
    const fixtures = ['endings.cjs', 'notes.mjs', 'any-runner.cjs'].map((name) => [name, readFixture(name)]);
    const mochas = [10, 11, 12].map((major) => `mocha${major}@npm:mocha@${major}`);
    project = installProject({ ...Object.fromEntries(fixtures), 'empty.cjs': '' }, [...mochas, 'jest@30', 'vitest@3']);
  });

  for (const major of [10, 11, 12]) {
    for (const mode of [[], ['--parallel', '--jobs', '2']]) {
      it(`works in Mocha ${major} ${mode[0] ?? ''}`, () => {
        const mocha = [
          `node_modules/mocha${major}/bin/mocha.js`,
          '--timeout',
          '20000',
          '--require',
          'unprivate/mocha',
          ...mode,
        ];
        const run = (reporter, file) =>
          project.run(process.execPath, [...mocha, '--reporter', reporter, file, 'empty.cjs']);
        assertEndings(run('json', 'endings.cjs'));
        assertNotes(run('unprivate/reporter', 'notes.mjs'));
      });
    }
  }

  /** A failure as the package makes it, and other ways in which a runner's own module system could get in the way. */
  const tests = `
    class Money { #cents; constructor(cents) { this.#cents = cents; } }
    const { that } = unprivate;
    it('shows a diff', () => void that([new Money(1)]).isEqual([new Money(2)]));
    it('sees equality across realms', () => void that(structuredClone({ a: [new Date(0)] })).isEqual({ a: [new Date(0)] }));
    it('imports in a task', async () => {
      const { result } = unprivate.backgroundTask(async () => (await import('node:path')).posix.sep);
      that(await result).isEqual('/');
    });`;

  it('works in Jest', () => {
    project.write({
      'jest.test.js': `const unprivate = require('unprivate');
        require('./any-runner.cjs')(globalThis, unprivate); ${tests}`,
    });
    const { output } = project.run('jest', ['jest.test.js']);
    assert.match(output, /unmet at the end[^]*- +"#cents": 2,\s+\+ +"#cents": 1,[^]*Tests: +2 failed, 3 passed/);
  });

  it('works in Vitest, where a context skips', () => {
    project.write({
      'vitest.test.mjs': `import { afterEach, it } from 'vitest'; import * as unprivate from 'unprivate';
        import declare from './any-runner.cjs';
        declare({ afterEach, it }, unprivate); ${tests}
        it('skips', (context) => unprivate.getEnvOrSkip('UNPRIVATE_UNSET', context));`,
    });
    const { stdout, stderr } = project.run('vitest', ['run', 'vitest.test.mjs']);
    assert.match(stderr, /unmet at the end[^]*- +"#cents": 2,\s+\+ +"#cents": 1,/);
    assert.match(stdout, /2 failed \| 3 passed \| 1 skipped/);
  });

  it('refuses concurrent tests with state in Vitest without its setup file', () => {
    project.write({
      'overlap.test.mjs': `import { afterEach, it } from 'vitest'; import { finalize, finishTest } from 'unprivate';
        afterEach(finishTest);
        it.concurrent('quick', () => new Promise((resolve) => setTimeout(resolve, 10)));
        it.concurrent('slow', () => (finalize(() => {}), new Promise((resolve) => setTimeout(resolve, 300))));`,
    });
    assert.match(project.run('vitest', ['run', 'overlap']).stderr, /cannot be told apart[^]*unprivate\/vitest/);
  });
});
