import assert from 'node:assert/strict';
import { Project, root } from '../support/project.js';
import { SUPPORTED_VERSIONS } from '../support/versions.js';

describe('docs/versions.md', () => {
  it('has the table of supported-versions.ts', () => {
    const rows = new Project(root).read('docs/versions.md').matchAll(/^\| (\S+) +\| ([\d.]+) +\| (\d+) +\|$/gm);
    assert.deepEqual(
      Array.from(rows, ([, title, oldest, newest]) => ({ title, oldest, newest: Number(newest) })),
      Object.values(SUPPORTED_VERSIONS),
    );
  });
});
