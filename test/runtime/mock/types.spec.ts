import assert from 'node:assert/strict';
import path from 'node:path';
import { root, Project } from '../../support/project.js';

describe('the types of mocks and testers', () => {
  it('accept right uses and reject wrong ones', () => {
    const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module node16 --target es2022 --types node';
    const compiler = require.resolve('typescript/lib/tsc.js');
    const files = ['consumer.ts', 'strict-and-deep.ts'].map((name) =>
      path.join(root, 'test/runtime/mock/fixtures', name),
    );
    const { output, status } = new Project(root).run(process.execPath, [compiler, ...options.split(' '), ...files]);
    assert.equal(output, '');
    assert.equal(status, 0);
  });
});
