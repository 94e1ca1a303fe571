import assert from 'node:assert/strict';
import path from 'node:path';
import { linkProject, root } from '../../support/project.js';
import { assertIsolated, READERS, runnerFiles } from './isolation.js';
import { hooks } from './run-mocha.js';

describe('each test owns its state', () => {
  let project;
  before(() => (project = linkProject(runnerFiles())));

  const env = { SUITES: 'isolation,generated' };
  const nodeTest = (file, extra = {}) =>
    project.run(process.execPath, ['--import', 'unprivate/node-test', '--test-reporter=tap', file], {
      env: { ...env, ...extra },
    });

  it('in Mocha', () => {
    const mocha = path.join(root, 'node_modules/mocha/bin/mocha.js');
    const result = project.run(process.execPath, [mocha, ...hooks, '--reporter', 'json', 'mocha.cjs'], { env });
    assertIsolated(project, result, READERS.mocha, 40);
    assert.match(
      result.stderr,
      /^Warning from "leftovers passes: work left running": The change to .*disk.file was kept off/m,
    );
    assert.match(
      result.stderr,
      /^Warning from "leftovers fails: a timeout": This failed after the test had ended: .*late/m,
    );
  });

  it('in suites of node:test', () => assertIsolated(project, nodeTest('node-test.cjs'), READERS.tap, 80));

  it('in subtests of node:test', () =>
    assertIsolated(project, nodeTest('node-test.cjs', { SUBTESTS: '1' }), READERS.tap, 80));

  it('and a parent test comes back to the disk after a subtest with overrides', () => {
    project.write({
      'parent.cjs': `
        const fs = require('node:fs');
        const { StreamWrapper, finalize } = require('unprivate');
        finalize(() => { throw new Error('at the top'); });
        require('node:test')('passes: parent', async (t) => {
          await t.test('passes: child', () => void StreamWrapper.setStreamOverrides());
          await t.test('passes: async child', async () => { StreamWrapper.setStreamOverrides(); await fs.promises.stat('.'); });
          await fs.promises.writeFile('from-parent', 'real');
        });`,
    });
    const result = nodeTest('parent.cjs');
    assertIsolated(project, result, READERS.tap, 3);
    assert.equal(project.read('from-parent'), 'real');
    assert.match(result.stderr, /^At the end of the test file: Error: at the top/);
    assert.equal(result.status, 1);
  });

  it('and a snapshot that node:test writes under overrides is saved', function () {
    if (Number.parseInt(process.versions.node) < 22) this.skip();
    project.write({
      'snapshot.cjs': `
        require('unprivate').StreamWrapper.setStreamOverrides();
        require('node:test')('a', (t) => { t.assert.snapshot(1); t.assert.fileSnapshot(2, 'out/two.json'); });`,
    });
    for (const entry of [[], ['--import', 'unprivate/node-test']]) {
      project.write({ 'out/two.json': '', 'snapshot.cjs.snapshot': '' });
      project.succeed(process.execPath, [...entry, '--test', '--test-update-snapshots', 'snapshot.cjs']);
      assert.match(project.read('snapshot.cjs.snapshot'), /a 1/);
      assert.equal(project.read('out/two.json'), '2');
    }
  });

  for (const [name, entry] of Object.entries({ with: hooks, without: [] })) {
    for (const place of ['set()', 'before(set)']) {
      it(`and overrides from ${place} reach neither Mocha's next file nor its report, ${name} the hooks`, () => {
        const set = "const set = () => void require('unprivate').StreamWrapper.setStreamOverrides({ virtual: '' });";
        const exists = (value) =>
          `it('x', () => require('assert').equal(require('fs').existsSync('virtual'), ${value}));`;
        project.write({
          'a.cjs': `${set} describe('a', () => { ${place}; ${exists(true)} });`,
          'b.cjs': `describe('b', () => { ${exists(false)} });`,
          'c.cjs': `${set} describe('c', () => it('c', set));`,
          'report.json': '',
        });
        const mocha = [
          path.join(root, 'node_modules/mocha/bin/mocha.js'),
          ...entry,
          '-R',
          'json',
          '-O',
          'output=report.json',
        ];
        project.succeed(process.execPath, [...mocha, 'a.cjs', 'b.cjs', 'c.cjs']);
        assert.equal(JSON.parse(project.read('report.json')).stats.passes, 3);
      });
    }
  }
});
