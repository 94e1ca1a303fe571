import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../support/project.js';

describe('examples', () => {
  for (const name of fs.readdirSync(path.join(root, 'examples'))) {
    it(`${name} type-checks and passes`, () => {
      const example = new Project(path.join(root, 'examples', name));
      const command = (bin) => path.join(root, 'node_modules/.bin', bin);
      fs.rmSync(example.path('build'), { recursive: true, force: true });
      example.succeed(command('tspc'), ['-p', 'tsconfig.test.json']);
      const hooks = require.resolve('unprivate/mocha');
      const args = ['--no-config', '--require', hooks, '--reporter', 'json', 'build/test/test/**/*.spec.js'];
      const { stats } = JSON.parse(example.succeed(command('mocha'), args).stdout);
      assert.ok(stats.passes > 0 && stats.passes === stats.tests);
    });
  }
});
