import assert from 'node:assert/strict';
import { runCli } from '../run-cli.js';
import { makeProject, setUp } from './set-up.js';

describe('unprivate init, for node:test', () => {
  const hooks = '--import ./unprivate.node.mjs';
  const flags = `--import unprivate/register ${hooks}`;

  for (const [before, after] of [
    ['node --import tsx --test test/*.ts', `node --import tsx ${flags} --test test/*.ts`],
    ['tsx --test-only --test test/*.ts', `tsx --test-only ${flags} --test test/*.ts`],
    ['c8 node --loader ts-node/esm --test a.ts', `c8 node --require unprivate/register ${hooks} --test a.ts`],
    ['glob -c "node --test" "test/**/*.ts"', `glob -c "node ${flags} --test" "test/**/*.ts"`],
    ['tsc && node --test dist/test/', `unprivate build && node ${hooks} --test dist-test/test/`],
  ]) {
    it(`edits the script ${before}`, () => {
      const { scripts, read } = setUp(makeProject({ test: before }));
      assert.equal(scripts.test, after);
      assert.match(read('unprivate.node.mjs'), /afterEach\(.*finishTest/);
    });
  }

  it('names each folder of tests for Node 20, which finds none by itself', function () {
    if (!process.version.startsWith('v20.')) this.skip();
    const project = makeProject({ test: 'node --test --test-reporter dot' }, { 'test/my unit/a.test.ts': '' });
    assert.equal(
      setUp(project).scripts.test,
      `node ${flags} --test --test-reporter dot test/*.spec.ts "test/my unit/"*.test.ts`,
    );
  });

  it('keeps a folder name that a shell would run out of the script', () => {
    const project = makeProject({}, { '$(echo)/a.test.ts': '' });
    const { status, output } = runCli(project, 'init');
    assert.equal(status, 1);
    assert.doesNotMatch(project.read('package.json'), /echo/);
    assert.match(output, /Add the tests in \$\(echo\)\//);
  });
});
