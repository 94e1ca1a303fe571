import assert from 'node:assert/strict';
import { linkProject } from '../support/project.js';

describe('parts that load on first use', () => {
  it('load while a test has stubbed fs, and are not counted by the stub', () => {
    const script = `
      const fs = require('node:fs');
      const { createMock, Reflect, StreamWrapper, testClass, that } = require('unprivate');
      const stub = Reflect.on(fs).stub('readFileSync', () => '{"not": "code"}');
      class Empty { run() {} }
      that({ a: [1] }).jmesPath('a').isEqual([1]);
      that(() => that(1).isEqul(1)).throws('isEqual');
      createMock(Empty).run();
      testClass(Empty).getInstance();
      StreamWrapper.setStreamOverrides({}).release();
      console.log(stub.calls.length, fs.readFileSync('x'));`;
    const { stdout } = linkProject({ 'main.js': script }).succeed('node', ['main.js']);
    assert.equal(stdout, '0 {"not": "code"}\n');
  });
});
