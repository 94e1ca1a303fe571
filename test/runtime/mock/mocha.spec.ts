import assert from 'node:assert/strict';
import { linkProject } from '../../support/project.js';

const spec = `
  const { any, createMock, expects, never, once } = require('unprivate');
  describe('suite', () => {
    const shared = createMock();
    before(() => void expects(shared, any()).method('read').willReturn('shared'));
    it('misses a call', () => void expects(shared, once()).method('write'));
    it('swallows a wrong call', async () => {
      expects(shared, never()).method('write');
      await Promise.resolve().then(() => shared.write()).catch(() => {});
    });
    it('lets a wrong call through', () => {
      expects(shared, once()).method('write').with(1);
      shared.write(2);
    });
    it('starts clean', () => {
      shared.write();
      require('node:assert').equal(shared.read(), 'shared');
    });
  });`;

describe('mocks under unprivate/mocha', () => {
  it('fail their own test, once, and leave the next one alone', () => {
    const project = linkProject({ 'mock.spec.js': spec }, ['mocha']);
    const args = ['--require', require.resolve('unprivate/mocha'), '--reporter', 'json', 'mock.spec.js'];
    const { failures, passes } = JSON.parse(project.run('mocha', args).stdout);
    assert.deepEqual(
      failures.map(({ title, err }) => [title, err.message.split('\n')[0]]),
      [
        ['misses a call', 'Expected mock.write to be called once, but it was not called.'],
        ['swallows a wrong call', 'Expected mock.write never to be called, but it was called once.'],
        ['lets a wrong call through', 'mock.write(2) was not expected.'],
      ],
    );
    assert.deepEqual(
      passes.map(({ title }) => title),
      ['starts clean'],
    );
  });
});
