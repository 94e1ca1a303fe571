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
    it('shows a diff', () => assertMatches([new Money(1)], [new Money(2)], 'the price'));
    it('sees equality across realms', () => assertMatches(structuredClone({ a: [new Date(0)] }), { a: [new Date(0)] }, 'it'));
    it('imports in a task', async () => {
      const { result } = unprivate.backgroundTask(async () => (await import('node:path')).posix.sep);
      assertMatches(await result, '/', 'it');
    });`;
  const fail = './node_modules/unprivate/dist/runtime/compare/fail.js';

  it('works in Jest', () => {
    project.write({
      'jest.test.js': `const unprivate = require('unprivate'), { assertMatches } = require('${fail}');
        require('./any-runner.cjs')(globalThis, unprivate); ${tests}`,
    });
    const { output } = project.run('jest', ['jest.test.js']);
    assert.match(output, /unmet at the end[^]*- +"#cents": 2,\s+\+ +"#cents": 1,[^]*Tests: +2 failed, 3 passed/);
  });

  it('works in Vitest, where a context skips', () => {
    project.write({
      'vitest.test.mjs': `import { afterEach, it } from 'vitest'; import * as unprivate from 'unprivate';
        import { assertMatches } from '${fail}'; import declare from './any-runner.cjs';
        declare({ afterEach, it }, unprivate); ${tests}
        it('skips', (context) => unprivate.getEnvOrSkip('UNPRIVATE_UNSET', context));`,
    });
    const { stdout, stderr } = project.run('vitest', ['run', 'vitest.test.mjs']);
    assert.match(stderr, /unmet at the end[^]*- +"#cents": 2,\s+\+ +"#cents": 1,/);
    assert.match(stdout, /2 failed \| 3 passed \| 1 skipped/);
  });
});
