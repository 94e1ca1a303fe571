import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../support/project.js';
import { measure } from './coverage-runs.js';
import { installBefore } from './installation.js';

const SOURCE = fs.readFileSync(path.join(root, 'test/e2e/integrations/fixtures/functions.ts'), 'utf8');

const FUNCTIONS = {
  read: () => SOURCE,
  uses: {
    all: `[m.plain(1), m.plain(2), m.empty(), m.short(1), m.object(1), m.broken(2), m.choice(1), m.curried(1), m.later()];
      [[...m.count()], m.classic(1), new m.Child().run(), new m.Built(1), m.default(1)];`,
    some: '[m.short(1), m.plain(2), new m.Built(2)];',
  },
  // With these names, the imports are rewritten and the classes get constructors.
  tests: () => `it('has the imports open', async () => {
    const { Reflect } = await import('unprivate');
    const module = Reflect.onModule([await import('./es2022/modules/some')].pop());
    for (const name of ['hostname', 'system', 'Bare', 'Child']) module.getProperty(name);
  });\n`,
};

const FOLDERS = {
  'c8, register': ['es2022'],
  'Vitest, v8': ['es2022'],
  'Vitest, istanbul': ['es2022'],
  'Jest, babel': ['es2022', 'babel', 'swc'],
  'Jest, v8': ['es2022', 'babel', 'swc'],
};

describe('the coverage of a module with entry checks and replaced imports', () => {
  installBefore();

  for (const [provider, folders] of Object.entries(FOLDERS)) {
    it(`is the same as without them: ${provider}`, function () {
      this.timeout(300_000);
      const { lookUp } = measure(provider, FUNCTIONS, folders);
      for (const folder of folders) {
        for (const use of Object.keys(FUNCTIONS.uses)) {
          assert.deepEqual(
            [folder, use, lookUp(folder, 'modules', use)],
            [folder, use, lookUp(folder, 'classes', use)],
          );
        }
      }
    });
  }
});
