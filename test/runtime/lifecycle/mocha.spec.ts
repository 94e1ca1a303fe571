import assert from 'node:assert/strict';
import { assertEndings } from './outcomes.js';
import { fixtureProject, hooks, runMocha } from './run-mocha.js';

describe('unprivate/mocha', () => {
  it('ends each test and suite, and counts each outcome once', () => {
    assertEndings(runMocha([...hooks, '--check-leaks', '--reporter', 'json', 'endings.cjs']));
  });

  it('does the same in parallel, and when loaded twice', () => {
    fixtureProject().write({ 'again.mjs': "export { mochaHooks } from 'unprivate/mocha';" });
    const args = [...hooks, '--require', './again.mjs', '--parallel', '--jobs', '2', '--reporter', 'json'];
    assertEndings(runMocha([...args, 'endings.cjs', 'empty.cjs']));
  });

  it('writes notes to the standard error under another reporter, and keeps its frames out of stacks', () => {
    const { stdout, stderr } = runMocha([...hooks, 'notes.mjs']);
    assert.equal(
      stderr.replace(/^ +at .*\n/m, ''),
      'Report from "Shop takes notes": { price: Money { #cents: 5 } }\n' +
        'Warning from "Shop takes notes": Failed asserting that 1 is equal to 2.\n' +
        'Report from "Shop takes notes": two\n  lines\n',
    );
    assert.match(stdout, /- +"#cents": 1\n +\+ +"#cents": 2\n/);
    assert.doesNotMatch(stdout, /bundle|async_hooks/);
  });
});

describe('afterEach(finishTest)', () => {
  it('fails the test in Mocha, and the suite goes on', () => {
    fixtureProject().write({ 'plain.cjs': "require('./any-runner.cjs')(globalThis, require('unprivate'));" });
    const { failures, passes } = JSON.parse(runMocha(['--reporter', 'json', 'plain.cjs']).stdout);
    assert.deepEqual(
      failures.map(({ title, err }) => [title, err.message]),
      [['fails at its end', 'unmet at the end']],
    );
    assert.equal(passes.at(-1).title, 'starts clean');
  });

  it('refuses to end the state of a parent with its subtest, but ends that of the subtest', () => {
    const project = fixtureProject().write({
      'subtests.cjs': `
        const { afterEach, test } = require('node:test');
        const { finalize, finishTest } = require('unprivate');
        afterEach(finishTest);
        test('without state', (t) => t.test('own', () => finalize(() => {})));
        test('with state', (t) => (finalize(() => {}), t.test('shared', () => {})));`,
    });
    const { stdout } = project.run(process.execPath, ['--test-reporter=tap', 'subtests.cjs']);
    assert.match(stdout, /^ok 1 - without state[^]*not ok 1 - shared[^]*--import unprivate\/node-test/m);
  });

  it('fails the test in node:test', () => {
    const project = fixtureProject();
    project.write({ 'node.cjs': "require('./any-runner.cjs')(require('node:test'), require('unprivate'));" });
    const { stdout } = project.run(process.execPath, ['--test-reporter=tap', 'node.cjs']);
    assert.match(stdout, /^not ok 1 - fails at its end[^]*unmet at the end[^]*^ok 2 - starts clean/m);
  });
});
